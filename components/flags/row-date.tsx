import type { ReactNode } from "react";
import { Person } from "@/components/people/person";
import { RelativeTime } from "@/components/ui/relative-time";
import { hasExpired } from "@/lib/engine/model/definition";
import type { Flag, FlagState } from "@/lib/engine/model/types";
import type { Sort } from "./sort-flags";

/** The date that the list is sorted by, or else the last change. */
export function RowDate({ flag, state, sort }: { flag: Flag; state: FlagState; sort: Sort }): ReactNode {
  if (sort === "newest")
    return (
      <span>
        Created <RelativeTime date={flag.createdAt} />
      </span>
    );
  if (sort === "expiry") {
    const day = flag.expiresAt?.slice(0, 10);
    if (hasExpired(flag, Date.now())) return <span className="text-warning">Expired {day}</span>;
    return day ? `Expires ${day}` : "No expiry";
  }
  return (
    <>
      <RelativeTime date={state.updatedAt} className="shrink-0" />
      <span className="truncate">
        by <Person address={state.updatedBy} />
      </span>
    </>
  );
}
