import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useRef } from "react";
import { useEnvironment } from "@/components/data/use-environment";
import { isTyping } from "@/components/ui/is-typing";
import { undoLast } from "@/components/ui/toast";
import { type Overlay, showOverlay, useOverlay } from "./palette-store";

const SEQUENCE_MS = 1_500;

/** Pressed after G. */
export const PAGE_KEYS = [
  { key: "f", label: "Flags", href: "/flags" },
  { key: "r", label: "Requests", href: "/requests" },
  { key: "h", label: "History", href: "/history" },
  { key: "w", label: "Workspaces", href: "/workspaces" },
];

/** `overlays` holds what a single key opens at present. */
export function useShortcuts(overlays: Readonly<Record<string, Overlay>>): void {
  const router = useRouter();
  const shown = useOverlay();
  const [environment] = useEnvironment();
  const goUntil = useRef(0);
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    // A browser's autofill sends this event without a key.
    if (!event.key || event.defaultPrevented || event.repeat || event.altKey) return;
    const key = event.key.toLowerCase();
    const chord = event.ctrlKey || event.metaKey;
    const inDialog = document.querySelector("[role=dialog]") !== null;
    const going = event.timeStamp < goUntil.current;
    const page = PAGE_KEYS.find((each) => each.key === key);
    goUntil.current = 0;
    if (chord && key === "k" && !event.shiftKey) {
      if (shown === "search" || !inDialog) showOverlay(inDialog ? null : "search");
    } else if (inDialog || isTyping()) return;
    else if (chord) {
      if (key !== "z" || !undoLast()) return;
    } else if (going && page)
      router.push(page.href + (environment && `?${new URLSearchParams({ environment })}`));
    else if (key === "g") goUntil.current = event.timeStamp + SEQUENCE_MS;
    else if (key === "r" && document.querySelector("[data-reviewable]")) showOverlay("review");
    else if (overlays[key]) showOverlay(overlays[key]);
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);
}
