import { and, eq, isNull, lte, sql } from "drizzle-orm";
import { studies } from "@/db/schema/studies";
import type { Context, Service } from "../context";
import { lookAtExperiments } from "../experiments/look-at-experiments";
import { type Job, repeat, reportFailure } from "../repeat";
import { lookAtRollout } from "../rollouts/look-at-rollout";
import { commit } from "../write/commit";
import { findUpsets, noticeEdits, ROLLOUT } from "./notice-edits";
import { LEASE } from "./pace";
import { isOfKind } from "./rows";

const TICK_MS = 400;
/** More than one, so that a large study does not keep the others waiting. */
const LOOKS_AT_ONCE = 3;

/** Looks at each study when that is due. Every replica runs it. With none open, it asks only after a save. */
export function watchStudies(service: Service): Job {
  const { db, cache } = service;
  const context: Context = { service, actor: ROLLOUT };
  const looking = new Map<number, Promise<void>>();
  const checked = { cursor: "", anyOpen: false };

  const job = repeat(service, TICK_MS, async (stopped) => {
    const { cursor } = cache;
    if (cursor === checked.cursor && !checked.anyOpen) return;
    const open = await db
      .select({
        id: studies.id,
        status: studies.status,
        kind: sql<string>`${studies.plan} ->> 'kind'`,
        isDue: sql<boolean>`${studies.nextLookAt} <= now()`,
      })
      .from(studies)
      .where(isNull(studies.endedAt))
      .orderBy(studies.nextLookAt);
    service.rolloutCounts.held = open.filter(({ status }) => status === "held").length;
    if (open.length > 0 && cursor !== checked.cursor) await noticeOutsideEdits(context);
    Object.assign(checked, { cursor, anyOpen: open.length > 0 });
    for (const { id, kind, isDue } of open) {
      if (!isDue || looking.has(id)) continue;
      if (looking.size >= LOOKS_AT_ONCE) await Promise.race(looking.values());
      if (stopped.aborted) return;
      const started = kind === "rollout" ? look(context, id) : lookAtExperiments(db);
      const done = started.catch((error: unknown) => reportFailure(service, error, stopped));
      looking.set(
        id,
        done.finally(() => looking.delete(id)),
      );
    }
  });
  return { close: () => job.close().then(async () => void (await Promise.all(looking.values()))) };
}

/** A save sees to its own edits. This is for those typed as SQL, and takes the write lock only if there are any. */
async function noticeOutsideEdits(context: Context): Promise<void> {
  const { orphans, edits } = await findUpsets(context.service.db, context.service.cache.get());
  if (orphans.length + edits.length === 0) return;
  await commit(context, { operations: (snapshot, tx) => noticeEdits(tx, snapshot).then(() => []) });
}

/** The lease only saves work. What keeps a step from happening twice is the check under the write lock. */
async function look(context: Context, id: number): Promise<void> {
  const [row] = await context.service.db
    .update(studies)
    .set({ nextLookAt: LEASE })
    .where(and(eq(studies.id, id), isNull(studies.endedAt), lte(studies.nextLookAt, sql`now()`)))
    .returning();
  if (row && isOfKind(row, "rollout")) await lookAtRollout(context, row);
}
