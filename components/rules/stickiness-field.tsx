import { type ReactNode, useState } from "react";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { FieldNameInput } from "./field-name-input";

const CHOICES = new Map([
  ["default", "The user, else the session"],
  ["userId", "The user"],
  ["sessionId", "The session"],
  ["workspace", "The workspace"],
  ["random", "Nothing: random at each check"],
]);

interface StickinessFieldProps {
  label: string;
  value: string;
  /** What it is as saved, if anyone is in a bucket yet. */
  saved?: string;
  /** Offers only what names one unit, as a comparison needs. */
  unitsOnly?: boolean;
  onChange: (value: string) => void;
}

export function StickinessField({
  label,
  value,
  saved = value,
  unitsOnly,
  onChange,
}: StickinessFieldProps): ReactNode {
  const [custom, setCustom] = useState(!CHOICES.has(value));
  const choices = [...CHOICES].filter(([name]) => !unitsOnly || (name !== "default" && name !== "random"));
  return (
    <div className="grid gap-3 sm:grid-cols-2">
      <Field label={label} hint={saved !== value && "Changing this puts everyone in a new bucket."}>
        <Select
          value={custom ? "" : value}
          onChange={({ target }) => {
            setCustom(target.value === "");
            onChange(target.value);
          }}
        >
          {choices.map(([name, words]) => (
            <option key={name} value={name}>
              {words}
            </option>
          ))}
          <option value="">Another field…</option>
        </Select>
      </Field>
      {custom && (
        <Field label="Field name" error={value === "" && "Name a field."}>
          <FieldNameInput value={value} onChange={onChange} />
        </Field>
      )}
    </div>
  );
}
