import { sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { instanceValues } from "@/db/schema/instance";
import { readInstanceValue, writeInstanceValue } from "../instance-values";

// What replicas share about the mirror.
const TURN = "unleash_turn";
const OUTCOME = "unleash_outcome";
const TAKEN_OVER = "unleash_taken_over";

export interface Outcome {
  fetchedAt: string | null;
  error: string | null;
  warnings: string[];
}

export async function readOutcome(db: Queryable): Promise<Outcome> {
  return {
    fetchedAt: null,
    error: null,
    warnings: [],
    ...JSON.parse((await readInstanceValue(db, OUTCOME)) ?? "{}"),
  };
}

export async function recordOutcome(db: Queryable, news: Partial<Outcome>): Promise<void> {
  await writeInstanceValue(db, OUTCOME, JSON.stringify({ ...(await readOutcome(db)), ...news }));
}

export async function isTakenOver(db: Queryable): Promise<boolean> {
  return (await readInstanceValue(db, TAKEN_OVER)) === "true";
}

export function setTakenOver(db: Queryable, takenOver: boolean): Promise<void> {
  return writeInstanceValue(db, TAKEN_OVER, String(takenOver));
}

/** One replica fetches at a time, so that an older answer is never saved over a newer. Undefined if it is not its turn. */
export async function claimTurn(db: Queryable, forMs: number): Promise<string | undefined> {
  const until = sql<string>`(now() + ${forMs} * interval '1 millisecond')::text`;
  const [claimed] = await db
    .insert(instanceValues)
    .values({ name: TURN, value: until })
    .onConflictDoUpdate({
      target: instanceValues.name,
      set: { value: until },
      setWhere: sql`${instanceValues.value}::timestamptz <= now()`,
    })
    .returning();
  return claimed?.value;
}

export async function holdsTurn(db: Queryable, turn: string): Promise<boolean> {
  return (await readInstanceValue(db, TURN)) === turn;
}

export async function endTurn(db: Queryable, turn: string): Promise<void> {
  await db.execute(
    sql`update ${instanceValues} set value = now()::text where name = ${TURN} and value = ${turn}`,
  );
}
