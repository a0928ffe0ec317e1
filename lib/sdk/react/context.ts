"use client";

import { createContext, useContext, useEffect, useSyncExternalStore } from "react";
import type { FlagView } from "../browser/flag-view";
import type { FlagStore } from "../flag-store";
import type { FlagFeed } from "../types";

type Provided = readonly [store: FlagStore, feed: FlagFeed];

export const FlagContext = createContext<Provided | undefined>(undefined);

export function useProvided(): Provided {
  const provided = useContext(FlagContext);
  if (!provided) throw new Error("Put a <FlagProvider> above every <Gate> and flag hook.");
  return provided;
}

export function useStore(): FlagStore {
  return useProvided()[0];
}

/**
 * Renders again only when what `select` returns changes. `keys` count as checked once for each result that
 * was shown, however often the component renders.
 */
export function useSelected<Selected>(
  store: FlagStore,
  select: (view: FlagView) => Selected,
  keys: readonly string[] = [],
  withVariant?: boolean,
): Selected {
  // A Suspense boundary may hydrate after the stream has moved on, and must still match its HTML.
  const selected = useSyncExternalStore(
    store.subscribe,
    () => select(store.view()),
    () => select(store.first),
  );
  useEffect(() => {
    // Otherwise another render is on its way, and that one counts.
    if (selected === select(store.view())) for (const key of keys) store.check(key, withVariant);
  }, [store, selected, keys.join(" ")]);
  return selected;
}
