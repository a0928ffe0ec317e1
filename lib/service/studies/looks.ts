import { eq, inArray } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studyLooks } from "@/db/schema/studies";
import type { StudyLook } from "@/lib/engine/model/rollouts";

const MAX_POINTS = 200;

export async function readLooks(db: Queryable, study: number): Promise<StudyLook[]> {
  const rows = await db.select().from(studyLooks).where(eq(studyLooks.study, study)).orderBy(studyLooks.id);
  return rows.map(({ at, seen }) => ({ ...seen, at: at.toISOString() }));
}

/** Adds a point. A full chart gives up the one whose neighbours are closest, so the rest stay evenly spread. */
export async function recordLook(db: Queryable, study: number, seen: Omit<StudyLook, "at">): Promise<void> {
  await db.insert(studyLooks).values({ study, seen });
  const points = await db
    .select({ id: studyLooks.id, at: studyLooks.at })
    .from(studyLooks)
    .where(eq(studyLooks.study, study))
    .orderBy(studyLooks.id);
  if (points.length <= MAX_POINTS) return;
  const crowded = points
    .slice(1, -1)
    .map(({ id }, before) => ({ id, gap: Number(points[before + 2]?.at) - Number(points[before]?.at) }))
    .sort((one, other) => one.gap - other.gap)
    .slice(0, points.length - MAX_POINTS)
    .map(({ id }) => id);
  await db.delete(studyLooks).where(inArray(studyLooks.id, crowded));
}
