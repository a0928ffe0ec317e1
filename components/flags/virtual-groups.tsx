"use client";

import { useWindowVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useCallback, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Flag } from "@/lib/engine/model/types";
import type { FlagGroup } from "./filters";

const ROW_HEIGHT = 48;

interface VirtualGroupsProps {
  groups: readonly FlagGroup[];
  heading: (group: FlagGroup) => ReactNode;
  row: (flag: Flag) => ReactNode;
}

/** Renders only what is near the window's viewport. */
export function VirtualGroups({ groups, heading, row }: VirtualGroupsProps): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  const [scrollMargin, setScrollMargin] = useState(0);
  useLayoutEffect(() => {
    if (list.current) setScrollMargin(Math.round(list.current.getBoundingClientRect().top + window.scrollY));
  }, []);

  const items = useMemo(
    () =>
      groups.flatMap<FlagGroup | Flag>((group) =>
        group.category === undefined ? group.flags : [group, ...group.flags],
      ),
    [groups],
  );
  const getItemKey = useCallback(
    (index: number): string | number => {
      const item = items[index];
      return item && "key" in item ? `flag:${item.key}` : index;
    },
    [items],
  );
  const virtualizer = useWindowVirtualizer({
    count: items.length,
    estimateSize: () => ROW_HEIGHT,
    getItemKey,
    overscan: 6,
    scrollMargin,
    useFlushSync: false,
  });

  return (
    <ul ref={list} aria-label="Flags" className="relative" style={{ height: virtualizer.getTotalSize() }}>
      {virtualizer.getVirtualItems().map(({ key, index, start }) => {
        const item = items[index];
        return (
          <li
            key={key}
            ref={virtualizer.measureElement}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={items.length}
            className="absolute inset-x-0"
            style={{ top: start - scrollMargin }}
          >
            {item && ("key" in item ? row(item) : heading(item))}
          </li>
        );
      })}
    </ul>
  );
}
