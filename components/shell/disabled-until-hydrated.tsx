"use client";

import { type ReactNode, useSyncExternalStore } from "react";

const subscribe = (): (() => void) => () => {};

/** A control in the server's HTML would lose a click or typed text, so it is disabled until the script runs. Links work. */
export function DisabledUntilHydrated({ children }: { children: ReactNode }): ReactNode {
  const waiting = useSyncExternalStore(
    subscribe,
    () => false,
    () => true,
  );
  return (
    <fieldset role="none" disabled={waiting} className="contents">
      {children}
    </fieldset>
  );
}
