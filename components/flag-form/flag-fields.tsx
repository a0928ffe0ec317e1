"use client";

import { type ReactNode, useId, useMemo } from "react";
import { ChipInput } from "@/components/ui/chip-input";
import { Field } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Input } from "@/components/ui/input";
import { Textarea } from "@/components/ui/textarea";
import { TYPE_NAMES } from "@/components/values/value-text";
import { LIMITS } from "@/lib/engine/model/limits";
import { byPosition } from "@/lib/engine/model/snapshot";
import { AvailabilityFields } from "./availability-fields";
import { FlagPicker } from "./flag-picker";
import type { FlagForm } from "./flag-values";
import { foldSummaries } from "./fold-summaries";
import { KindField } from "./kind-field";
import { OwnerFields } from "./owner-fields";
import { TypeFields } from "./type-fields";
import type { TypeForm } from "./use-type-form";

interface FlagFieldsProps extends FlagForm {
  typeForm: TypeForm;
  isNew: boolean;
  linksInvalid: boolean;
}

const COMMA = /,/;

/** All that a flag has beside its key and label, folded. */
export function FlagFields({ typeForm, isNew, linksInvalid, ...form }: FlagFieldsProps): ReactNode {
  const { snapshot, values, set } = form;
  const categoriesId = useId();
  const used = useMemo(() => {
    const flags = [...snapshot.flags.values()];
    const all = (field: "requiredEnvVars" | "dockerProfiles" | "tags"): string[] => [
      ...new Set(flags.flatMap((flag) => flag[field])),
    ];
    return { variables: all("requiredEnvVars"), profiles: all("dockerProfiles"), tags: all("tags") };
  }, [snapshot.flags]);
  const picker = { snapshot, except: values.key };
  const summary = foldSummaries(snapshot, values);
  const { type } = typeForm.texts;
  return (
    <div className="-mb-4">
      <Fold title="Details" summary={summary.details} startsOpen={!isNew}>
        <Field label="Description" className="sm:col-span-2">
          <Textarea
            rows={2}
            value={values.description}
            maxLength={LIMITS.textLength}
            onChange={(event) => set({ description: event.target.value })}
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
        <Field label="Tags">
          <ChipInput
            value={values.tags}
            suggestions={used.tags}
            separator={COMMA}
            onChange={(tags) => set({ tags })}
          />
        </Field>
        <OwnerFields values={values} set={set} />
      </Fold>
      <Fold
        title="Kind and value"
        summary={`${values.kind} · ${type ? TYPE_NAMES[type].toLowerCase() : "switch only"}`}
        invalid={Object.values(typeForm.errors).some(Boolean)}
      >
        <KindField value={values.kind} onChange={(kind) => set({ kind })} />
        <TypeFields form={typeForm} />
      </Fold>
      <Fold title="Dependencies" summary={summary.dependencies} invalid={linksInvalid}>
        <Field label="Requires" hint="It is off while any of these is off." className="sm:col-span-2">
          <FlagPicker {...picker} value={values.requires} onChange={(requires) => set({ requires })} />
        </Field>
        <Field
          label="Cascades off"
          hint="Turning it off turns these off too. They can go on without it."
          className="sm:col-span-2"
        >
          <FlagPicker
            {...picker}
            value={values.cascadesOff}
            onChange={(cascadesOff) => set({ cascadesOff })}
          />
        </Field>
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
      </Fold>
      <Fold title="Availability" summary={summary.availability}>
        <AvailabilityFields {...form} />
      </Fold>
    </div>
  );
}
