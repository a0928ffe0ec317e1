import { LIMITS, tooMany } from "../limits";
import type { Snapshot } from "../types";

const COUNTED = ["flags", "packs", "segments", "categories", "environments", "workspaces"] as const;

function switchesIn({ flags, environments }: Snapshot): number {
  return flags.size * environments.size;
}

/** Only growth is refused, so that a server which is past a limit can still be edited and trimmed. */
export function checkTotals(base: Snapshot, next: Snapshot): void {
  for (const kind of COUNTED)
    if (next[kind].size > Math.max(LIMITS[kind], base[kind].size))
      throw tooMany("A server", LIMITS[kind], kind);
  if (switchesIn(next) > Math.max(LIMITS.switches, switchesIn(base)))
    throw tooMany("A server", LIMITS.switches, "switches (flags times environments)");
}
