"use client";

import { type ReactNode, useId, useMemo } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { ChipInput } from "@/components/ui/chip-input";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { Textarea } from "@/components/ui/textarea";
import { LIMITS } from "@/lib/engine/model/limits";
import { byPosition, listedEnvironments } from "@/lib/engine/model/snapshot";
import type { FlagDefinition, Snapshot } from "@/lib/engine/model/types";
import { FlagPicker } from "./flag-picker";
import { KindField } from "./kind-field";
import { OwnerFields, type Ownership } from "./owner-fields";

export type FlagValues = Omit<FlagDefinition, keyof Ownership> & Ownership;

interface FlagFieldsProps {
  snapshot: Snapshot;
  values: FlagValues;
  set: (fields: Partial<FlagValues>) => void;
  workspaceTag: string | undefined;
  keyField: ReactNode;
  typeFields: ReactNode;
}

const COMMA = /,/;

export function FlagFields({
  snapshot,
  values,
  set,
  workspaceTag,
  keyField,
  typeFields,
}: FlagFieldsProps): ReactNode {
  const categoriesId = useId();
  const used = useMemo(() => {
    const flags = [...snapshot.flags.values()];
    const all = (field: "requiredEnvVars" | "dockerProfiles" | "tags"): string[] => [
      ...new Set(flags.flatMap((flag) => flag[field])),
    ];
    return { variables: all("requiredEnvVars"), profiles: all("dockerProfiles"), tags: all("tags") };
  }, [snapshot.flags]);
  const picker = { snapshot, except: values.key };
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        {keyField}
        <Field label="Label" hint="What people see in the dashboard.">
          <Input
            value={values.label}
            maxLength={LIMITS.nameLength}
            onChange={(event) => set({ label: event.target.value })}
          />
        </Field>
      </div>
      <Field label="Description">
        <Textarea
          rows={2}
          value={values.description}
          maxLength={LIMITS.textLength}
          onChange={(event) => set({ description: event.target.value })}
        />
      </Field>
      {typeFields}
      <KindField value={values.kind} onChange={(kind) => set({ kind })} />
      <div className="grid gap-4 sm:grid-cols-2">
        <Field label="Requires" hint="It is off while any of these is off.">
          <FlagPicker {...picker} value={values.requires} onChange={(requires) => set({ requires })} />
        </Field>
        <Field label="Cascades off" hint="Turning it off turns these off too. They can go on without it.">
          <FlagPicker
            {...picker}
            value={values.cascadesOff}
            onChange={(cascadesOff) => set({ cascadesOff })}
          />
        </Field>
        <Field label="Category" hint="Choose one, or type a new name.">
          <Input
            list={categoriesId}
            value={values.category}
            maxLength={LIMITS.nameLength}
            onChange={(event) => set({ category: event.target.value })}
          />
          <datalist id={categoriesId}>
            {[...snapshot.categories.values()].sort(byPosition).map(({ name }) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </Field>
        <Field label="Limit to environment" hint="It is always off in the others.">
          <Select
            value={values.environment ?? ""}
            onChange={(event) => set({ environment: event.target.value || null })}
          >
            <option value="">No limit</option>
            {listedEnvironments(snapshot).map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        </Field>
        <OwnerFields values={values} set={set} />
        <Field label="Required variables" hint="It cannot be turned on while one is missing.">
          <ChipInput
            value={values.requiredEnvVars}
            suggestions={used.variables}
            onChange={(requiredEnvVars) => set({ requiredEnvVars })}
          />
        </Field>
        <Field label="Docker profiles" hint="The Compose profiles that must run while it is on.">
          <ChipInput
            value={values.dockerProfiles}
            suggestions={used.profiles}
            onChange={(dockerProfiles) => set({ dockerProfiles })}
          />
        </Field>
        <Field label="Tags">
          <ChipInput
            value={values.tags}
            suggestions={used.tags}
            separator={COMMA}
            onChange={(tags) => set({ tags })}
          />
        </Field>
        <div className="flex flex-col gap-2.5">
          <Checkbox
            label="On by default"
            hint="Where a new flag starts, and where it starts in a new environment."
            checked={values.default}
            onChange={(event) => set({ default: event.target.checked })}
          />
          {workspaceTag && (
            <Checkbox
              label="Workspace admins can set it"
              hint={`Adds the tag ${workspaceTag}.`}
              checked={values.tags.includes(workspaceTag)}
              onChange={(event) =>
                set({
                  tags: event.target.checked
                    ? [...values.tags, workspaceTag]
                    : values.tags.filter((tag) => tag !== workspaceTag),
                })
              }
            />
          )}
          <Checkbox
            label="Server only"
            hint="Browsers never learn of it, and read it as off."
            checked={values.serverOnly ?? false}
            onChange={(event) => set({ serverOnly: event.target.checked })}
          />
          <Checkbox
            label="Hosted only"
            hint={
              snapshot.hosted
                ? "Hidden on self-hosted servers."
                : "This server is not hosted, so it will hide the flag."
            }
            checked={values.hostedOnly}
            onChange={(event) => set({ hostedOnly: event.target.checked })}
          />
        </div>
      </div>
    </>
  );
}
