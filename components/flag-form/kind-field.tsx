"use client";

import { type ReactNode, useId } from "react";
import { FLAG_KINDS, type FlagKind } from "@/lib/engine/model/types";

const HELP: Record<FlagKind, string> = {
  release: "A gradual or internal rollout. Meant to be removed once everyone has it.",
  experiment: "Compares variants for a while. Removed when you have the answer.",
  operational: "A kill switch or a setting of the instance. It stays.",
  entitlement: "A lasting capability that a customer has. On only for workspaces granted it.",
};

export function KindField({
  value,
  onChange,
}: {
  value: FlagKind;
  onChange: (kind: FlagKind) => void;
}): ReactNode {
  const name = useId();
  return (
    <fieldset className="sm:col-span-2">
      <legend className="mb-1.5 font-medium">Kind</legend>
      <div className="grid gap-2 sm:grid-cols-2">
        {FLAG_KINDS.map((kind) => (
          <label
            key={kind}
            className="flex cursor-pointer gap-2 rounded-lg border px-3 py-2 hover:bg-canvas has-checked:border-accent"
          >
            <input
              type="radio"
              name={name}
              checked={kind === value}
              onChange={() => onChange(kind)}
              className="mt-0.5 size-4 shrink-0 accent-accent"
            />
            <span>
              <span className="block font-medium capitalize">{kind}</span>{" "}
              <span className="block text-xs text-muted">{HELP[kind]}</span>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
