import { createContext, useContext, useSyncExternalStore } from "react";
import type { FlagStore, FlagValues } from "../flag-store";
import type { ChosenVariant, Key } from "../types";

export const StoreContext = createContext<FlagStore | undefined>(undefined);

/** Renders again only when what `select` returns changes. */
export function useFlagValues<Selected>(select: (values: FlagValues) => Selected): Selected {
  const store = useContext(StoreContext);
  if (!store) throw new Error("Put a <FlagProvider> above every <Gate> and flag hook.");
  // A Suspense boundary may hydrate after the stream has moved on, and must still match its HTML.
  return useSyncExternalStore(
    store.subscribe,
    () => select(store.values),
    () => select(store.first),
  );
}

/** An unknown flag is off. */
export function useFeatureFlag(key: Key): boolean {
  return useFlagValues((values) => values.get(key)?.enabled ?? false);
}

/** Undefined when the flag is off or has no variants. */
export function useVariant(key: Key): ChosenVariant | undefined {
  return useFlagValues((values) => values.get(key)?.variant);
}
