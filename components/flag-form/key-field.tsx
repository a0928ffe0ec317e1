"use client";

import { type ReactNode, useMemo } from "react";
import { tryPlan } from "@/components/changes/try-plan";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { keyProblem } from "@/lib/engine/model/keys";
import { type Naming, namingProblem } from "@/lib/engine/model/naming";
import type { Snapshot } from "@/lib/engine/model/types";
import { useFlagSettings } from "./use-flag-settings";

const EXAMPLE: Record<Naming, string> = {
  any: "search.semantic",
  "enable-prefix": "enable_search",
  dotted: "search.results.preview",
};

/** Why no new flag can have this key. Null while it is empty. */
export function useNewKeyProblem(snapshot: Snapshot, key: string): string | null {
  const naming = useFlagSettings()?.naming ?? "any";
  return useMemo(() => {
    if (!key) return null;
    const problem = keyProblem(key);
    if (problem) return `This cannot be a key: ${problem}.`;
    return tryPlan(snapshot, [{ op: "create", flag: key }]).problem ?? namingProblem(naming, key);
  }, [snapshot, naming, key]);
}

interface KeyFieldProps {
  value: string;
  error: string | null;
  disabled?: boolean;
  onChange: (key: string) => void;
}

export function KeyField({ error, onChange, ...input }: KeyFieldProps): ReactNode {
  const naming = useFlagSettings()?.naming ?? "any";
  return (
    <Field label="Key" hint="What your code asks for. It never changes." error={error}>
      <Input
        {...input}
        required
        placeholder={EXAMPLE[naming]}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        className="font-mono"
        onChange={(event) => onChange(event.target.value)}
      />
    </Field>
  );
}
