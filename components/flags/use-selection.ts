"use client";

import { useCallback, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Flag } from "@/lib/engine/model/types";

export interface Selection {
  /** Only those that are listed, so that no action reaches a flag that a filter hides. */
  flags: readonly Flag[];
  has: (key: string) => boolean;
  /** With `range`, also every row back to the one chosen last. Keeps its identity. */
  choose: (key: string, selected: boolean, range: boolean) => void;
  chooseAll: () => void;
  clear: () => void;
}

/** `listed` is in the order shown. */
export function useSelection(listed: readonly Flag[]): Selection {
  const [keys, setKeys] = useState<ReadonlySet<string>>(new Set());
  const anchor = useRef<string>(undefined);
  const order = useRef(listed);
  useLayoutEffect(() => {
    order.current = listed;
  }, [listed]);

  const choose = useCallback((key: string, selected: boolean, range: boolean): void => {
    const place = (sought?: string): number => order.current.findIndex((flag) => flag.key === sought);
    const [from, to] = [range ? place(anchor.current) : -1, place(key)];
    const reached = order.current.slice(from < 0 ? to : Math.min(from, to), Math.max(from, to) + 1);
    anchor.current = key;
    setKeys((before) => {
      const next = new Set(before);
      for (const flag of reached) {
        if (selected) next.add(flag.key);
        else next.delete(flag.key);
      }
      return next;
    });
  }, []);

  return {
    flags: useMemo(() => listed.filter(({ key }) => keys.has(key)), [listed, keys]),
    has: (key) => keys.has(key),
    choose,
    chooseAll: () => setKeys(new Set(listed.map(({ key }) => key))),
    clear: () => setKeys(new Set()),
  };
}
