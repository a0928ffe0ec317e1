"use client";

import type { ReactNode } from "react";
import { useSnapshot } from "@/components/data/use-snapshot";
import { EnvironmentSelect } from "@/components/ui/environment-select";
import { Field } from "@/components/ui/field";
import { listedEnvironments } from "@/lib/engine/model/snapshot";

interface EnvironmentFieldProps {
  label: string;
  /** What the empty value stands for. Without it, the empty value shows as the server's environment. */
  unset?: string;
  value: string;
  onChange: (environment: string) => void;
}

export function EnvironmentField({ label, unset, value, onChange }: EnvironmentFieldProps): ReactNode {
  const { data: snapshot } = useSnapshot("");
  return (
    <Field label={label} className="max-w-sm">
      <EnvironmentSelect
        names={snapshot ? listedEnvironments(snapshot).map(({ name }) => name) : []}
        value={value || (unset ? "" : (snapshot?.environment ?? ""))}
        onChange={({ target }) => onChange(target.value)}
      >
        {unset && <option value="">{unset}</option>}
      </EnvironmentSelect>
    </Field>
  );
}
