import { eq, sql } from "drizzle-orm";
import type { Database } from "@/db/connection";
import { effects } from "@/db/schema/history";
import type { Snapshot } from "@/lib/engine/model/types";
import { effectSteps } from "@/lib/engine/plan/effects";
import { inSlices, slices } from "@/lib/system/slices";
import { writeEffects } from "../history/effect-rows";
import type { Missed } from "./load-revisions";
import { replay } from "./replay";

/** The database records what SQL changes, but cannot plan. The first replica to see it adds the effects. */
export async function recordEffectsByHand(
  db: Database,
  held: Snapshot,
  { revisions, byHand }: Missed,
): Promise<void> {
  let before = held;
  const pause = slices();
  for (const revision of revisions) {
    const after = await inSlices(replay(before, revision), pause);
    const found = byHand.has(revision.revision)
      ? (await inSlices(effectSteps(before, after, revision.changes), pause)).effects
      : [];
    before = after;
    if (found.length === 0) continue;
    await db.transaction(async (tx) => {
      await tx.execute(sql`select pg_advisory_xact_lock(hashtext('flagyard.effects'))`);
      if ((await tx.$count(effects, eq(effects.revision, revision.revision))) > 0) return;
      await writeEffects(tx, revision.revision, found);
      // Only now is it known which teams it reached through a cascade.
      await tx.execute(sql`select flagyard_queue_revision(${revision.revision}, true)`);
    });
  }
}
