"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";

const FIRST = 50;
const STEP = 500;

interface LongListProps<Item> {
  items: readonly Item[];
  className?: string;
  /** Returns an `<li>`. */
  children: (item: Item, index: number) => ReactNode;
}

export function LongList<Item>({ items, className, children }: LongListProps<Item>): ReactNode {
  const [limit, setLimit] = useState(FIRST);
  const rest = items.length - limit;
  return (
    <ul className={className}>
      {items.slice(0, limit).map(children)}
      {rest > 0 && (
        <li className="py-1">
          <Button size="sm" onClick={() => setLimit(limit + STEP)}>
            {rest > STEP ? `Show ${STEP} more of ${rest.toLocaleString("en")}` : `Show ${rest} more`}
          </Button>
        </li>
      )}
    </ul>
  );
}
