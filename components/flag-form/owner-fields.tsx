"use client";

import type { ReactNode } from "react";
import { useTeamNames } from "@/components/teams/use-teams";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { FlagFields } from "@/lib/engine/model/types";

export type Ownership = Pick<FlagFields, "owner" | "expiresAt">;

export function OwnerFields({
  values: { owner, expiresAt },
  set,
}: {
  values: Ownership;
  set: (fields: Ownership) => void;
}): ReactNode {
  const teams = new Set([...useTeamNames(), ...(owner ? [owner] : [])]);
  return (
    <>
      {teams.size > 0 && (
        <Field label="Owner" hint="The team that answers for it.">
          <Select value={owner ?? ""} onChange={(event) => set({ owner: event.target.value || null })}>
            <option value="">No owner</option>
            {[...teams].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        </Field>
      )}
      <Field label="Expires" hint="It is listed as stale from then, and keeps working.">
        <Input
          type="date"
          max="9999-12-31"
          value={expiresAt?.slice(0, 10) ?? ""}
          onChange={(event) => set({ expiresAt: event.target.value || null })}
        />
      </Field>
    </>
  );
}
