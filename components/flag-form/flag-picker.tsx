"use client";

import { type ReactNode, useMemo } from "react";
import { ChipInput } from "@/components/ui/chip-input";
import { listedFlags } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";

/** A key may hold a comma, but never white space. */
const WHITE_SPACE = /\s+/;

interface FlagPickerProps {
  snapshot: Snapshot;
  except?: string;
  value: readonly string[];
  onChange: (keys: string[]) => void;
}

export function FlagPicker({ snapshot, except, ...input }: FlagPickerProps): ReactNode {
  const flags = useMemo(
    () => listedFlags(snapshot).flatMap(({ key, label }) => (key === except ? [] : { value: key, label })),
    [snapshot, except],
  );
  return (
    <ChipInput
      {...input}
      suggestions={flags}
      noMatch="No other flag has this label or key."
      separator={WHITE_SPACE}
      placeholder="Find a flag"
    />
  );
}
