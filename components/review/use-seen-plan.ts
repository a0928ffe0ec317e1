import { useState } from "react";
import type { Preview } from "@/lib/engine/plan/preview";

export interface SeenPlan {
  /** The plan has changed under the user at some time since it was first shown. */
  changed: boolean;
  /** The user has seen the plan as it is now. */
  current: boolean;
  setCurrent: (current: boolean) => void;
  /** Call with an edit of the user's own, whose result needs no second look. */
  followEdit: () => void;
}

/** Pins the plan that the user has seen, because the snapshot below it updates live. */
export function useSeenPlan({ digest, profiles }: Pick<Preview, "digest"> & Partial<Preview>): SeenPlan {
  const shown = JSON.stringify([digest, profiles]);
  const [seen, setSeen] = useState<string | null>(shown);
  const [changed, setChanged] = useState(false);
  if (seen === null) setSeen(shown);
  const current = seen === null || seen === shown;
  if (!current && !changed) setChanged(true);
  return {
    changed,
    current,
    setCurrent: (agreed) => setSeen(agreed ? shown : ""),
    followEdit: () => setSeen(current ? null : seen),
  };
}
