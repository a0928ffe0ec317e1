import { useSyncExternalStore } from "react";
import type { Operation } from "@/lib/engine/model/operations";

export const NO_OPERATIONS: readonly Operation[] = [];

interface Held {
  /** What storage held when this was read or written. */
  text: string | null;
  operations: readonly Operation[];
}

const held = new Map<string, Held>();
const listeners = new Set<() => void>();

export function draftKey(userId: string, environment: string): string {
  return `flagyard:draft:${userId}:${environment}`;
}

export function subscribeToDrafts(listener: () => void): () => void {
  listeners.add(listener);
  window.addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    window.removeEventListener("storage", listener);
  };
}

/** The same array until the draft changes, so that it can key a cache. */
export function readDraft(key: string): readonly Operation[] {
  const text = storedText(key);
  const known = held.get(key);
  if (known?.text === text) return known.operations;
  const operations = parse(text);
  held.set(key, { text, operations });
  return operations;
}

export function useStoredDraft(key: string): readonly Operation[] {
  return useSyncExternalStore(
    subscribeToDrafts,
    () => readDraft(key),
    () => NO_OPERATIONS,
  );
}

export function writeDraft(key: string, operations: readonly Operation[]): void {
  store(key, operations.length > 0 ? JSON.stringify(operations) : "");
  writeNote(key, "sent", "");
  if (operations.length === 0) writeNote(key, "comment", "");
  held.set(key, { text: storedText(key), operations });
  for (const listener of listeners) listener();
}

/** Kept beside a draft: its comment, and the revision at which it was sent to be saved as it stands. */
type Note = "comment" | "sent";

export function readNote(key: string, note: Note): string {
  return storedText(`${key}:${note}`) ?? "";
}

export function writeNote(key: string, note: Note, text: string): void {
  store(`${key}:${note}`, text);
}

function store(key: string, text: string): void {
  try {
    if (text) localStorage.setItem(key, text);
    else localStorage.removeItem(key);
  } catch {
    // With storage full or forbidden, the draft lasts as long as the page.
  }
}

function storedText(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Only the outline is checked here: planning sets aside whatever cannot apply. */
function parse(text: string | null): readonly Operation[] {
  try {
    const value: unknown = JSON.parse(text ?? "null");
    return Array.isArray(value) ? value.filter((item) => typeof item?.op === "string") : NO_OPERATIONS;
  } catch {
    return NO_OPERATIONS;
  }
}
