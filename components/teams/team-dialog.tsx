"use client";

import { type ReactNode, useState } from "react";
import { putTeamAction, type Team } from "@/app/actions/teams";
import { ChipInput } from "@/components/ui/chip-input";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { useUsers } from "@/components/users/use-users";
import { keyProblem } from "@/lib/engine/model/keys";
import { useTeamChange, useTeamNames } from "./use-teams";

function nameProblem(name: string, taken: readonly string[]): string | null {
  if (taken.includes(name)) return "There is a team of this name.";
  const problem = name && keyProblem(name);
  return problem ? `This cannot name a team: ${problem}.` : null;
}

/** `team` is absent for a new one. */
export function TeamDialog({ team, onClose }: { team?: Team; onClose: () => void }): ReactNode {
  const [name, setName] = useState(team?.name ?? "");
  const [group, setGroup] = useState(team?.group ?? "");
  // Sent only once edited, so that whoever joins while the form is open stays.
  const [members, setMembers] = useState<string[]>();
  const users = useUsers().data?.filter(({ role }) => role !== "workspace-admin");
  const taken = useTeamNames();
  const save = useTeamChange(putTeamAction, { onSuccess: onClose });
  const problem = team || save.isPending ? null : nameProblem(name, taken);
  const mutate = (): void => {
    if (!problem) save.mutate({ name, members, group: group.trim() || null });
  };
  return (
    <FormDialog
      title={team ? `Edit ${team.name}` : "New team"}
      submitLabel={team ? "Save team" : "Create team"}
      mutation={{ ...save, mutate }}
      onClose={onClose}
    >
      {!team && (
        <Field label="Name" hint="No spaces. It never changes, because flags refer to it." error={problem}>
          <Input
            required
            value={name}
            placeholder="billing"
            autoComplete="off"
            autoCapitalize="none"
            onChange={(event) => setName(event.target.value)}
          />
        </Field>
      )}
      <Field label="Members" hint="People who have an account, by email address.">
        <ChipInput
          value={members ?? team?.members ?? []}
          suggestions={users?.map(({ email }) => email)}
          onChange={setMembers}
        />
      </Field>
      <Field
        label="Single sign-on group"
        optional
        hint={`Its people join and leave as they sign in.${team?.fromGroup.length ? " Changing it removes those who came by it." : ""}`}
      >
        <Input
          value={group}
          autoComplete="off"
          autoCapitalize="none"
          onChange={(event) => setGroup(event.target.value)}
        />
      </Field>
    </FormDialog>
  );
}
