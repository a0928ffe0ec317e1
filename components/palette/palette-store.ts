import { useSyncExternalStore } from "react";

/** What the palette, or a shortcut, has opened. */
export type Overlay = "search" | "shortcuts" | "new-flag" | "revert" | "review" | null;

const listeners = new Set<() => void>();
let shown: Overlay = null;

export function showOverlay(overlay: Overlay): void {
  shown = overlay;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useOverlay(): Overlay {
  return useSyncExternalStore(
    subscribe,
    () => shown,
    () => null,
  );
}

/** Leaves alone whatever has taken its place. */
export function hideOverlay(overlay: Overlay): void {
  if (shown === overlay) showOverlay(null);
}
