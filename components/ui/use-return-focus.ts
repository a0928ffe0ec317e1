import { useMemo } from "react";

function focusedControl(): HTMLElement | null {
  const active = typeof document === "undefined" ? null : document.activeElement;
  if (!active) return null;
  // A menu item is gone by the time the dialog closes, but the menu's button remains.
  const menuButtonId = active.closest("[role=menu]")?.getAttribute("aria-labelledby");
  if (menuButtonId) return document.getElementById(menuButtonId);
  return active instanceof HTMLElement ? active : null;
}

/** Radix returns focus only to its own Trigger, and our dialogs are opened by state. */
export function useReturnFocus(open: boolean): (event: Event) => void {
  const memory = useMemo<{ opener: HTMLElement | null }>(() => ({ opener: null }), []);
  useMemo(() => {
    if (open) memory.opener = focusedControl();
  }, [open, memory]);
  return (event) => {
    event.preventDefault();
    memory.opener?.focus();
  };
}
