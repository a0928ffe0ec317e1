"use client";

import { CircleAlert, CircleCheck, X } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useSyncExternalStore } from "react";
import { errorMessage } from "./error-message";
import { IconButton } from "./icon-button";

interface Toast {
  id: number;
  failed: boolean;
  message: string;
  revision?: number;
  undo?: () => void;
}

const MAX_SHOWN = 3;
const NONE: readonly Toast[] = [];
const listeners = new Set<() => void>();
let shown = NONE;
let lastId = 0;

function publish(toasts: readonly Toast[]): void {
  shown = toasts;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function dismiss(id: number): void {
  publish(shown.filter((item) => item.id !== id));
}

function show(message: string, failed: boolean, revision?: number, undo?: () => void): void {
  const id = ++lastId;
  publish([...shown, { id, failed, message, revision, undo }].slice(-MAX_SHOWN));
  setTimeout(() => dismiss(id), failed || revision || undo ? 10_000 : 4_000);
}

export const toast = {
  success: (message: string): void => show(message, false),
  /** Links to the revision that a save made. */
  saved: (message: string, revision: number | undefined): void => show(message, false, revision),
  undoable: (message: string, undo: () => void): void => show(message, false, undefined, undo),
  error: (error: unknown): void => show(errorMessage(error), true),
};

/** Does what the newest Undo would, and says whether there is one. */
export function undoLast(): boolean {
  const last = shown.findLast(({ undo }) => undo);
  if (last) dismiss(last.id);
  last?.undo?.();
  return last !== undefined;
}

export function Toaster(): ReactNode {
  const toasts = useSyncExternalStore(
    subscribe,
    () => shown,
    () => NONE,
  );
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 bottom-20 z-60 flex flex-col items-center gap-2 sm:right-5 sm:items-end"
    >
      {toasts.map(({ id, failed, message, revision, undo }) => (
        <div
          key={id}
          className="flex max-w-sm animate-rise items-center gap-2.5 rounded-lg border bg-raised py-1.5 pr-1.5 pl-3 shadow-popup"
        >
          {failed ? <CircleAlert className="text-danger" /> : <CircleCheck className="text-success" />}
          <p className="min-w-0 wrap-anywhere">{message}</p>
          {revision !== undefined && (
            <Link
              prefetch={false}
              href={`/history/${revision}`}
              className="link pointer-events-auto shrink-0"
              onClick={() => dismiss(id)}
            >
              Revision {revision}
            </Link>
          )}
          {undo && (
            <button
              type="button"
              className="link pointer-events-auto shrink-0 p-1"
              onClick={() => {
                dismiss(id);
                undo();
              }}
            >
              Undo
            </button>
          )}
          <IconButton label="Dismiss" size="sm" className="pointer-events-auto" onClick={() => dismiss(id)}>
            <X />
          </IconButton>
        </div>
      ))}
    </div>
  );
}
