"use client";

import { type ReactNode, useState } from "react";
import { OperationsReview } from "@/components/review/operations-review";
import { useTeamNames } from "@/components/teams/use-teams";
import { Checkbox } from "@/components/ui/checkbox";
import type { Snapshot } from "@/lib/engine/model/types";

export function OwnersApprove({ snapshot, name }: { snapshot: Snapshot; name: string }): ReactNode {
  const isOn = snapshot.environments.get(name)?.ownersApprove ?? false;
  const [asked, setAsked] = useState<boolean>();
  if (useTeamNames().length === 0 && !isOn && asked === undefined) return null;
  return (
    <>
      <Checkbox
        label="Owners approve"
        aria-label={`Owners approve in ${name}`}
        checked={isOn}
        onChange={() => setAsked(!isOn)}
      />
      {asked !== undefined && (
        <OperationsReview
          snapshot={snapshot}
          operations={[{ op: "define-environment", name, definition: { ownersApprove: asked } }]}
          timing="now"
          title={asked ? `Let owners approve in ${name}?` : `Stop asking owners in ${name}?`}
          description={
            asked
              ? "It will be protected, and a change will need the approval of each team whose flag it reaches there, also through a cascade."
              : "It stays protected, and any second person can approve."
          }
          saveLabel={asked ? "Let owners approve" : "Stop asking owners"}
          done={`Owners ${asked ? "" : "no longer "}approve in ${name}`}
          onClose={() => setAsked(undefined)}
        />
      )}
    </>
  );
}
