"use client";

import type { ReactNode } from "react";
import { useTeamNames } from "@/components/teams/use-teams";
import { Checkbox } from "@/components/ui/checkbox";
import { EnvironmentName } from "@/components/ui/environment-name";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { ROLE_TEXT } from "@/components/users/roles";
import { TOKEN_ROLES, type TokenRole } from "@/lib/access/actor";

function Names({ legend, field, names }: { legend: string; field: string; names: string[] }): ReactNode {
  if (names.length === 0) return null;
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 font-medium">{legend}</legend>
      <div className="flex flex-wrap gap-x-4 gap-y-1.5 wrap-anywhere">
        {names.map((name) => (
          <Checkbox
            key={name}
            name={field}
            value={name}
            label={field === "environments" ? <EnvironmentName name={name} /> : name}
          />
        ))}
      </div>
      <p className="mt-1.5 text-xs text-muted">Tick none for no limit.</p>
    </fieldset>
  );
}

export function NarrowingFields({ environments }: { environments: string[] }): ReactNode {
  return (
    <details>
      <summary className="w-fit font-medium">Narrow what it may change</summary>
      <div className="mt-2 flex flex-col gap-4">
        <Field label="Role" hint="A narrowed token still reads every flag, and never manages users.">
          <Select name="role">
            {TOKEN_ROLES.map((role) => (
              <option key={role} value={role}>
                {ROLE_TEXT[role].label}
              </option>
            ))}
          </Select>
        </Field>
        <Names legend="Only in these environments" field="environments" names={environments} />
        <Names legend="Only the flags of these teams" field="teams" names={useTeamNames()} />
      </div>
    </details>
  );
}

export function readNarrowing(form: FormData): {
  role?: TokenRole;
  environments?: string[];
  teams?: string[];
} {
  const ticked = (field: string): string[] | undefined =>
    form.has(field) ? form.getAll(field).map(String) : undefined;
  return {
    role: TOKEN_ROLES.find((role) => role !== "admin" && role === form.get("role")),
    environments: ticked("environments"),
    teams: ticked("teams"),
  };
}
