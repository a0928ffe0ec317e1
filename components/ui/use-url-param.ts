"use client";

import { useSearchParams } from "next/navigation";
import { useCallback, useEffect, useSyncExternalStore } from "react";

const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function announce(): void {
  for (const listener of listeners) listener();
}

/**
 * State kept in the query string, with no request and no new history entry. The fallback is left out of the URL.
 * It reads `location` itself because Next updates `useSearchParams` in a transition, too late for a text box.
 */
export function useUrlParam(name: string, fallback = ""): [string, (value: string | null) => void] {
  const routed = useSearchParams().get(name);
  const value = useSyncExternalStore(
    subscribe,
    () => new URLSearchParams(window.location.search).get(name),
    () => routed,
  );
  // A navigation changes `location` only after it has rendered.
  useEffect(announce, [routed]);

  const setValue = useCallback(
    (next: string | null): void => {
      const url = new URL(window.location.href);
      if (!next || next === fallback) url.searchParams.delete(name);
      else url.searchParams.set(name, next);
      window.history.replaceState(null, "", url);
      announce();
    },
    [name, fallback],
  );
  return [value ?? fallback, setValue];
}
