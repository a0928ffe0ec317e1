"use client";

import { useEffect, useLayoutEffect, useMemo, useRef } from "react";
import { type FlagHandle, isOn } from "../browser/flag-view";
import { type Track, track } from "../browser/track";
import type { ChosenVariant, Json, Key, Values } from "../types";
import { useProvided, useSelected, useStore } from "./context";

export interface WorkspaceFlag {
  enabled: boolean;
  source: "workspace-override" | "platform";
  /** The default applies because the workspace's first answer is on its way. */
  isLoading: boolean;
}

export interface FlagsStatus {
  /** There has been neither an answer for this context nor a failure. */
  isLoading: boolean;
  /** Why the server was last not reached, until it answers again. */
  error: Error | undefined;
}

export function useFlagsStatus(): FlagsStatus {
  const store = useStore();
  return {
    isLoading: useSelected(store, ({ loading }) => loading),
    error: useSelected(store, ({ error }) => error),
  };
}

/** An unknown flag is off. */
export function useFeatureFlag(key: Key): boolean {
  return useSelected(useStore(), (view) => isOn(view, key), [key]);
}

/** Undefined when the flag is off or has no variants. */
export function useVariant(key: Key): ChosenVariant | undefined {
  return useSelected(useStore(), ({ values }) => values.get(key)?.variant, [key], true);
}

/** The fallback when the flag is off. A JSON value is frozen, and keeps its identity until it changes. */
export function useFlagValue<Typed extends keyof Values>(key: Typed): Values[Typed];
export function useFlagValue(key: Key): Json | undefined;
export function useFlagValue(key: Key): Json | undefined {
  return useSelected(useStore(), ({ values }) => values.get(key)?.value, [key], true);
}

/** The flag for the provider's user in that workspace. All calls for one workspace share one answer. */
export function useWorkspaceFlag(workspace: string | undefined, key: Key): WorkspaceFlag {
  const [own, feed] = useProvided();
  const store = own.inWorkspace(workspace);
  useEffect(() => store.follow(feed), [store, feed]);
  const enabled = useSelected(store, (view) => isOn(view, key), [key]);
  const overridden = useSelected(store, ({ values }) => values.get(key)?.overridden);
  const isLoading = useSelected(store, ({ loading }) => loading);
  return { enabled, source: overridden ? "workspace-override" : "platform", isLoading };
}

/** Every flag. The record keeps its identity until one of them changes. */
export function useProductFeatures(): Readonly<Record<Key, boolean>> {
  const text = useSelected(useStore(), ({ values }) =>
    JSON.stringify([...values].map(([key, { enabled }]) => [key, enabled])),
  );
  // Without a prototype, so that `constructor` is not on.
  return useMemo(() => Object.setPrototypeOf(Object.fromEntries(JSON.parse(text)), null), [text]);
}

/** Records an outcome for the provider's user. The function keeps its identity, also when the user changes. */
export function useTrack(): Track {
  const store = useStore();
  const shown = useRef(store);
  useLayoutEffect(() => {
    shown.current = store;
  });
  return useMemo(() => (metric, value) => track(shown.current, metric, value), []);
}

/** For a crash report or the devtools. No flag's change renders its caller again. */
export function useFlagHandle(): FlagHandle {
  return useStore();
}
