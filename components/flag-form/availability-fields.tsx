"use client";

import type { ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { FlagForm } from "./flag-values";
import { useFlagSettings } from "./use-flag-settings";

export function AvailabilityFields({ snapshot, values, set }: FlagForm): ReactNode {
  const workspaceTag = useFlagSettings()?.workspaceTag;
  return (
    <>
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
    </>
  );
}
