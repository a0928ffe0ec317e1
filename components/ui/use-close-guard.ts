import { useEffect, useRef, useState } from "react";
import { useLeaveWarning } from "./use-leave-warning";

export interface CloseGuard {
  /** Closing was asked for, and waits for an answer. */
  asking: boolean;
  noteInput: () => void;
  requestClose: () => void;
  keepEditing: () => void;
}

/** Asks before typed work is dropped. Unless `unsaved` says otherwise, any input counts as such. */
export function useCloseGuard(open: boolean, close: () => void, unsaved: boolean | undefined): CloseGuard {
  const [touched, setTouched] = useState(false);
  const [asking, setAsking] = useState(false);
  if (!open && (touched || asking)) {
    setTouched(false);
    setAsking(false);
  }
  const guarded = open && (unsaved ?? touched);
  const focused = useRef<Element>(null);
  useEffect(() => {
    if (!asking && focused.current instanceof HTMLElement) focused.current.focus();
    if (!asking) focused.current = null;
  }, [asking]);
  useLeaveWarning(guarded);
  return {
    asking: asking && guarded,
    noteInput() {
      setTouched(true);
    },
    // A second Escape takes the question back, so that a held key loses nothing.
    requestClose() {
      if (!guarded) return close();
      if (!asking) focused.current = document.activeElement;
      setAsking(!asking);
    },
    keepEditing: () => setAsking(false),
  };
}
