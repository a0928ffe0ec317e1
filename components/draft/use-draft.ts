"use client";

import { useMemo } from "react";
import { useCanWriteIn, useCurrentUser } from "@/components/shell/current-user";
import { canonicalJson } from "@/lib/engine/model/canonical-json";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { draftKey, NO_OPERATIONS, readDraft, useStoredDraft, writeDraft } from "./draft-store";
import { withFlip, withSwitches } from "./flip";
import { type PlannedDraft, planDraft } from "./plan-draft";

/** Each keeps its identity until the snapshot changes. */
export interface DraftActions {
  setFlag: (key: string, enabled: boolean) => void;
  setFlags: (keys: readonly string[], enabled: boolean) => void;
  setPack: (key: string, enabled: boolean, workspace?: string) => void;
  /** Null returns the workspace to the platform's value, or withdraws a grant. */
  setOverride: (key: string, enabled: boolean | null, workspace: string) => void;
  add: (operations: readonly Operation[]) => void;
  remove: (index: number) => void;
  replace: (outdated: (operation: Operation) => boolean, operations: readonly Operation[]) => void;
  /** Drops what was saved, and keeps what another tab has added meanwhile. */
  forget: (saved: readonly Operation[]) => void;
  discard: () => void;
}

export interface Draft extends PlannedDraft, DraftActions {
  /** Where it is stored. */
  key: string;
  operations: readonly Operation[];
}

/** The signed-in user's unsaved operations in the snapshot's environment, shared by all components and tabs. */
export function useDraft(snapshot: Snapshot): Draft {
  const key = draftKey(useCurrentUser().id, snapshot.environment);
  const stored = useStoredDraft(key);
  const operations = useCanWriteIn(snapshot.environment) ? stored : NO_OPERATIONS;
  const actions = useMemo(() => draftActions(key, snapshot), [key, snapshot]);
  return useMemo(
    () => ({ key, operations, ...planDraft(snapshot, operations), ...actions }),
    [key, snapshot, operations, actions],
  );
}

function draftActions(key: string, snapshot: Snapshot): DraftActions {
  const update = (change: (operations: readonly Operation[]) => readonly Operation[]): void =>
    writeDraft(key, change(readDraft(key)));
  return {
    setFlag: (flag, enabled) => update((held) => withFlip(snapshot, held, { op: "set", flag, enabled })),
    setFlags: (keys, enabled) => update((held) => withSwitches(snapshot, held, keys, enabled)),
    setPack: (pack, enabled, workspace) =>
      update((held) =>
        withFlip(snapshot, held, { op: "pack", pack, enabled, ...(workspace && { workspace }) }),
      ),
    setOverride: (flag, enabled, workspace) =>
      update((held) => withFlip(snapshot, held, { op: "override", flag, workspace, enabled })),
    add: (operations) => update((held) => [...held, ...operations]),
    remove: (index) => update((held) => held.filter((_, place) => place !== index)),
    replace: (outdated, operations) =>
      update((held) => [...held.filter((operation) => !outdated(operation)), ...operations]),
    forget: (saved) => {
      const gone = new Set(saved.map((operation) => canonicalJson(operation)));
      update((held) => held.filter((operation) => !gone.has(canonicalJson(operation))));
    },
    discard: () => writeDraft(key, NO_OPERATIONS),
  };
}
