import { and, eq, gt, inArray, isNull, lte, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { history, revisions } from "@/db/schema/history";
import { studies } from "@/db/schema/studies";
import type { Study } from "@/lib/engine/model/studies";
import type { Snapshot } from "@/lib/engine/model/types";
import { describeStop } from "@/lib/engine/words/describe-rollout";
import { end, pause } from "./record-step";
import { findStudy, type StudyRow } from "./rows";

export const ROLLOUT = { type: "system", name: "Rollout" } as const;

export function studyIn(
  snapshot: Snapshot,
  { flag, environment }: Pick<StudyRow, "flag" | "environment">,
): Study | undefined {
  return snapshot.values.get(environment)?.states.get(flag)?.study;
}

interface Upsets {
  /** Open, though the flag, its environment or its plan is gone. */
  orphans: StudyRow[];
  /** Someone else's first edit of the rules or the switch of each rollout that is not paused. */
  edits: { id: number; type: string; revision: number; actor: string }[];
}

/** Reads history, so that it also finds what SQL or an older replica wrote. */
export async function findUpsets(db: Queryable, snapshot: Snapshot): Promise<Upsets> {
  const isOpen = and(isNull(studies.endedAt), lte(studies.revision, snapshot.revision));
  const open = await db.select().from(studies).where(isOpen);
  if (open.length === 0) return { orphans: [], edits: [] };
  const isGone = (row: StudyRow): boolean =>
    studyIn(snapshot, row)?.kind !== row.plan.kind || snapshot.flags.get(row.flag)?.archived === true;
  const edits = await db
    .selectDistinctOn([studies.id], {
      id: studies.id,
      type: history.type,
      revision: history.revision,
      actor: revisions.actor,
    })
    .from(studies)
    .innerJoin(history, and(eq(history.subject, studies.flag), eq(history.environment, studies.environment)))
    .innerJoin(revisions, eq(revisions.revision, history.revision))
    .where(
      and(
        isOpen,
        isNull(studies.pausedAt),
        sql`${studies.plan} ->> 'kind' = 'rollout'`,
        inArray(history.type, ["rules", "switch"]),
        gt(history.revision, studies.acceptedRevision),
      ),
    )
    .orderBy(studies.id, history.id);
  return { orphans: open.filter(isGone), edits };
}

/** Only under the write lock, with the latest snapshot. */
export async function noticeEdits(
  tx: Queryable,
  snapshot: Snapshot,
  actor: string = ROLLOUT.name,
): Promise<void> {
  const { orphans, edits } = await findUpsets(tx, snapshot);
  for (const row of orphans) {
    const why = snapshot.environments.has(row.environment)
      ? "its flag was deleted, archived or relieved of its plan."
      : "its environment was deleted.";
    const text = row.plan.kind === "rollout" ? describeStop("Cancelled", row.plan, why) : `Stopped: ${why}`;
    await end(tx, row, { type: "cancelled", actor, text });
  }
  for (const { id, type, revision, actor: editor } of edits) {
    const row = await findStudy(tx, "rollout", id, { lock: true });
    if (row.endedAt || row.pausedAt) continue;
    const why = `${editor} changed the flag's ${type} in revision ${revision}.`;
    await pause(tx, id, { actor: editor, text: describeStop("Paused", row.plan, why) });
  }
}
