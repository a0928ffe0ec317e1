import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { ChipInput } from "@/components/ui/chip-input";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { LIMITS } from "@/lib/engine/model/limits";
import { type Constraint, OPERATORS, type Operator } from "@/lib/engine/model/targeting";
import { canIgnoreCase, normaliseConstraint } from "@/lib/engine/targeting/normalise";
import { OPERATOR_WORDS } from "@/lib/engine/words/describe-rule";
import { DateFields } from "./date-fields";
import { FieldNameInput } from "./field-name-input";
import { replaced, VALUE_SEPARATOR } from "./lists";

const FAMILIES = [
  ["Lists", /IN$/],
  ["Text", /^STR|REGEX/],
  ["Numbers", /^NUM/],
  ["Dates", /^DATE/],
  ["Versions", /^SEMVER/],
  ["Addresses", /CIDR/],
] as const;

function withOperator(constraint: Constraint, operator: Operator): Constraint {
  const caseInsensitive = constraint.caseInsensitive && canIgnoreCase(operator);
  const contextName = operator.startsWith("DATE_") ? "currentTime" : constraint.contextName;
  return normaliseConstraint({ ...constraint, contextName, operator, caseInsensitive });
}

interface ConstraintRowProps {
  constraint: Constraint;
  label: string;
  error?: string;
  /** With no argument, removes it. */
  onChange: (...constraint: Constraint[]) => void;
}

function ConstraintRow({ constraint, label, error, onChange }: ConstraintRowProps): ReactNode {
  const { contextName, operator, values, value = "", inverted = false, caseInsensitive = false } = constraint;
  const set = (fields: Partial<Constraint>): void =>
    onChange(normaliseConstraint({ ...constraint, ...fields }));
  const isDate = operator.startsWith("DATE_");
  const valueError = contextName ? error : undefined;
  return (
    <fieldset
      aria-label={label}
      className="relative flex min-w-0 flex-col gap-3 rounded-lg border bg-canvas p-3"
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <Field label="Field" error={contextName ? undefined : error}>
          <FieldNameInput
            value={contextName}
            readOnly={isDate && contextName === "currentTime"}
            onChange={(name) => set({ contextName: name })}
          />
        </Field>
        <Field label="Operator">
          <Select
            value={operator}
            onChange={(event) => onChange(withOperator(constraint, event.target.value as Operator))}
          >
            {FAMILIES.map(([family, pattern]) => (
              <optgroup key={family} label={family}>
                {OPERATORS.filter((name) => pattern.test(name)).map((name) => (
                  <option key={name} value={name}>
                    {OPERATOR_WORDS[name]}
                  </option>
                ))}
              </optgroup>
            ))}
          </Select>
        </Field>
      </div>
      {isDate ? (
        <DateFields value={value} error={valueError} onChange={(next) => set({ value: next })} />
      ) : (
        <Field label={values ? "Values" : "Value"} error={valueError}>
          {values ? (
            <ChipInput
              value={values}
              separator={VALUE_SEPARATOR}
              placeholder="Type, or paste a list"
              onChange={(next) => set({ values: next })}
            />
          ) : (
            <Input
              className="font-mono"
              spellCheck={false}
              maxLength={LIMITS.regexLength}
              value={value}
              onChange={(event) => set({ value: event.target.value })}
            />
          )}
        </Field>
      )}
      <div className="flex flex-wrap gap-x-5 gap-y-2">
        <Checkbox
          label="Invert"
          checked={inverted}
          onChange={(event) => set({ inverted: event.target.checked })}
        />
        {canIgnoreCase(operator) && (
          <Checkbox
            label="Ignore case"
            checked={caseInsensitive}
            onChange={(event) => set({ caseInsensitive: event.target.checked })}
          />
        )}
      </div>
      <IconButton
        label={`Remove ${label.toLowerCase()}`}
        size="sm"
        className="absolute top-1 right-1"
        onClick={() => onChange()}
      >
        <X />
      </IconButton>
    </fieldset>
  );
}

interface ConstraintFieldsProps {
  constraints: readonly Constraint[];
  errors: readonly (string | undefined)[];
  onChange: (constraints: Constraint[]) => void;
}

export function ConstraintFields({ constraints, errors, onChange }: ConstraintFieldsProps): ReactNode {
  return (
    <div className="flex flex-col gap-2">
      <h3 className="font-medium">
        Constraints <span className="font-normal text-muted">must all hold</span>
      </h3>
      {constraints.map((constraint, index) => (
        <ConstraintRow
          key={index}
          constraint={constraint}
          label={`Constraint ${index + 1}`}
          error={errors[index]}
          onChange={(...next) => onChange(replaced(constraints, index, ...next))}
        />
      ))}
      <Button
        size="sm"
        className="self-start"
        disabled={constraints.length >= LIMITS.constraintsPerRule}
        onClick={() => onChange([...constraints, { contextName: "", operator: "IN", values: [] }])}
      >
        <Plus /> Add constraint
      </Button>
    </div>
  );
}
