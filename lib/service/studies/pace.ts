import { eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studies } from "@/db/schema/studies";

/** A study rests this many times as long as a look at it takes. */
const REST = 20;
const millisecond = sql`interval '1 millisecond'`;

export const LEASE = sql`now() + greatest(interval '5 seconds', ${studies.lookMs} * ${REST}::int * ${millisecond})`;

/** Ends the lease. Looks are a second apart as a stage begins, and slow down to ten seconds as it ages. */
export async function scheduleLook(db: Queryable, id: number, tookMs: number): Promise<void> {
  const lookMs = Math.round(tookMs);
  const byAge = sql`least((now() - ${studies.stageStartedAt}) / 30, interval '10 seconds')`;
  const rested = sql`now() + greatest(interval '1 second', ${lookMs * REST}::int * ${millisecond}, ${byAge})`;
  const minSeconds = sql`(${studies.plan} -> 'stages' -> (${studies.plan} ->> 'stage')::int ->> 'minSeconds')::float8`;
  const stageEnd = sql`${studies.stageStartedAt} + ${minSeconds} * interval '1 second'`;
  // One more look falls on the end of a stage, unless this one began after it.
  const began = sql`now() - ${lookMs}::int * ${millisecond} - interval '100 milliseconds'`;
  await db
    .update(studies)
    .set({ lookMs, nextLookAt: sql`least(${rested}, case when ${stageEnd} > ${began} then ${stageEnd} end)` })
    .where(eq(studies.id, id));
}
