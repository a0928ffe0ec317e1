"use client";

import { type ReactNode, useMemo } from "react";
import { cn } from "@/components/ui/cn";
import { Combobox } from "@/components/ui/combobox";
import { CONTROL_CLASS } from "@/components/ui/control-class";
import type { Snapshot } from "@/lib/engine/model/types";

interface FlagKeyInputProps {
  snapshot?: Snapshot;
  value: string;
  onChange: (key: string) => void;
  placeholder?: string;
  className?: string;
  "aria-label"?: string;
}

/** Takes any key, since history outlives a flag, and suggests the few flags that match. */
export function FlagKeyInput({ snapshot, className, ...input }: FlagKeyInputProps): ReactNode {
  const flags = snapshot?.flags;
  const options = useMemo(
    () => [...(flags?.values() ?? [])].map(({ key, label }) => ({ value: key, label })),
    [flags],
  );
  return (
    <div className={cn("relative w-full", className)}>
      <Combobox
        {...input}
        options={options}
        onPick={input.onChange}
        className={cn(CONTROL_CLASS, "h-9 sm:h-8")}
      />
    </div>
  );
}
