import { useState } from "react";

/** Outermost last. One dialog may replace another, whose opener then has to stand in. */
let lastOpeners: HTMLElement[] = [];

function findOpeners(): HTMLElement[] {
  const active = typeof document === "undefined" ? null : document.activeElement;
  if (!active) return [];
  // A menu item is gone by the time the dialog closes, but the menu's button remains.
  const menuButtonId = active.closest("[role=menu]")?.getAttribute("aria-labelledby");
  const opener = menuButtonId ? document.getElementById(menuButtonId) : active;
  const outer = document.querySelector("[role=dialog]") ? lastOpeners : [];
  lastOpeners = opener instanceof HTMLElement && opener !== document.body ? [opener, ...outer] : outer;
  return lastOpeners;
}

/** For when what had the focus is gone. */
export function focusContent(): void {
  const content = document.querySelector("main");
  // Only for now, or every click on the page's background would move the focus here.
  content?.setAttribute("tabindex", "-1");
  content?.addEventListener("blur", () => content.removeAttribute("tabindex"), { once: true });
  content?.focus({ preventScroll: true });
}

/** Radix returns focus only to its own Trigger, and our dialogs are opened by state. */
export function useReturnFocus(open: boolean): (event: Event) => void {
  // Read while rendering: by the time of an effect, the focus is already inside the dialog.
  const [seen, setSeen] = useState(() => ({ open, openers: open ? findOpeners() : [] }));
  if (seen.open !== open) setSeen({ open, openers: open ? findOpeners() : seen.openers });
  return (event) => {
    event.preventDefault();
    const opener = seen.openers.find(({ isConnected }) => isConnected);
    opener?.focus();
    if (document.activeElement === document.body) focusContent();
  };
}
