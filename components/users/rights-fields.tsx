"use client";

import { type ReactNode, useState } from "react";
import { useSnapshot } from "@/components/data/use-snapshot";
import { EnvironmentName } from "@/components/ui/environment-name";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { WorkspacePicker } from "@/components/workspaces/workspace-picker";
import { type EnvironmentRoles, ROLES, type Role } from "@/lib/access/actor";
import { ROLE_TEXT } from "./roles";

export interface Rights {
  role: Role;
  environmentRoles: EnvironmentRoles;
  workspaces: string[];
}

interface RightsProps {
  value: Rights;
  onChange: (rights: Rights) => void;
}

/** Without what was filled in for another role. */
export function applicable({ role, environmentRoles, workspaces }: Rights): Rights {
  return {
    role,
    environmentRoles: role === "editor" || role === "viewer" ? environmentRoles : {},
    workspaces: role === "workspace-admin" ? workspaces : [],
  };
}

function ByEnvironment({ value, onChange }: RightsProps): ReactNode {
  const [held] = useState(Object.keys(value.environmentRoles));
  const roles = new Map(Object.entries(value.environmentRoles));
  // A role outlasts its environment, and has to be seen to be lifted.
  const names = new Set([...(useSnapshot().data?.environments.keys() ?? []), ...held]);
  function choose(name: string, role: string): void {
    if (role === "editor" || role === "viewer") roles.set(name, role);
    else roles.delete(name);
    onChange({ ...value, environmentRoles: Object.fromEntries(roles) });
  }
  return (
    <details open={held.length > 0}>
      <summary className="w-fit font-medium">Differ by environment</summary>
      <div className="mt-2 grid grid-cols-2 gap-3 wrap-anywhere">
        {[...names].map((name) => (
          <Field
            key={name}
            label={
              <>
                In <EnvironmentName name={name} />
              </>
            }
          >
            <Select value={roles.get(name) ?? ""} onChange={(event) => choose(name, event.target.value)}>
              <option value="">Same as above</option>
              <option value="editor">Editor</option>
              <option value="viewer">Viewer</option>
            </Select>
          </Field>
        ))}
      </div>
    </details>
  );
}

export function RightsFields({ value, onChange }: RightsProps): ReactNode {
  const { role } = value;
  return (
    <>
      <Field label="Role" hint={ROLE_TEXT[role].summary}>
        <Select value={role} onChange={(event) => onChange({ ...value, role: event.target.value as Role })}>
          {ROLES.map((option) => (
            <option key={option} value={option}>
              {ROLE_TEXT[option].label}
            </option>
          ))}
        </Select>
      </Field>
      {(role === "editor" || role === "viewer") && <ByEnvironment value={value} onChange={onChange} />}
      {role === "workspace-admin" && (
        <WorkspacePicker
          value={value.workspaces}
          onChange={(workspaces) => onChange({ ...value, workspaces })}
        />
      )}
    </>
  );
}
