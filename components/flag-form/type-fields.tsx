"use client";

import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { Textarea } from "@/components/ui/textarea";
import { ValueInput } from "@/components/values/value-input";
import { TYPE_NAMES } from "@/components/values/value-text";
import { VALUE_TYPES, type ValueType } from "@/lib/engine/model/values";
import type { TypeForm } from "./use-type-form";

const EXAMPLES: Record<ValueType, string> = {
  string: '{ "enum": ["small", "large"] }',
  number: '{ "minimum": 1, "maximum": 100 }',
  json: '{ "type": "object", "required": ["limit"] }',
};

export function TypeFields({ form }: { form: TypeForm }): ReactNode {
  const { texts, fields, errors, set } = form;
  const { type } = texts;
  return (
    <>
      <Field label="Type" hint="Beside its switch, a flag can hold a value." error={errors.type}>
        <Select
          value={type ?? ""}
          onChange={({ target }) => set({ type: VALUE_TYPES.find((each) => each === target.value) })}
        >
          <option value="">Switch only</option>
          {VALUE_TYPES.map((each) => (
            <option key={each} value={each}>
              {TYPE_NAMES[each]}
            </option>
          ))}
        </Select>
      </Field>
      {type && (
        <>
          <Field label="Fallback" hint="The value for whoever has it off." error={errors.fallback}>
            <ValueInput
              type={type}
              schema={fields.schema ?? undefined}
              text={texts.fallback}
              onChange={(fallback) => set({ fallback })}
            />
          </Field>
          <Field
            label="Schema"
            optional
            hint="A JSON Schema that every value must fit. An enum becomes a list to choose from."
            error={errors.schema}
            className="sm:col-span-2"
          >
            <Textarea
              rows={Math.min(Math.max(texts.schema.split("\n").length, 2), 10)}
              value={texts.schema}
              placeholder={EXAMPLES[type]}
              spellCheck={false}
              autoCapitalize="none"
              className="font-mono"
              onChange={({ target }) => set({ schema: target.value })}
            />
          </Field>
        </>
      )}
    </>
  );
}
