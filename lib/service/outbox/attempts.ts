import { type SQL, sql } from "drizzle-orm";
import type { mails } from "@/db/schema/mail";
import type { webhookDeliveries } from "@/db/schema/webhooks";
import type { DeliveryStatus } from "@/lib/engine/model/webhook-events";

export type Outbox = typeof webhookDeliveries | typeof mails;

/** Longer than any attempt. What a dead replica had claimed is due again after it. */
export const CLAIM_SECONDS = 60;

export const inSeconds = (seconds: number): SQL => sql`now() + make_interval(secs => ${seconds})`;

export function isDue(outbox: Outbox): SQL {
  return sql`${outbox.status} = 'pending' and ${outbox.nextAttemptAt} <= now()`;
}

/** The row to claim. One that another replica is claiming is passed over. */
export function isOldestDue(outbox: Outbox, among: SQL = sql`true`): SQL {
  return sql`${outbox.id} = (
    select ${outbox.id} from ${outbox} where ${among} and ${isDue(outbox)}
    order by ${outbox.position} limit 1 for update skip locked)`;
}

/** Puts a row off, so that nobody else takes it, and one which breaks the sender does not block those behind it. */
export function claim(outbox: Outbox): Record<"attempts" | "lastAttemptAt" | "nextAttemptAt", SQL> {
  return {
    attempts: sql`${outbox.attempts} + 1`,
    lastAttemptAt: sql`now()`,
    nextAttemptAt: inSeconds(CLAIM_SECONDS),
  };
}

/** A replica that outlived its claim must not overwrite a later attempt. */
export function isStillClaimed(outbox: Outbox, { id, attempts }: { id: string; attempts: number }): SQL {
  return sql`${outbox.id} = ${id} and ${outbox.attempts} = ${attempts}`;
}

/** `delay` is the seconds until the next attempt, if there is to be one. */
export function afterAttempt(
  error: string | null,
  delay: number | null,
): { error: string | null; status: DeliveryStatus; nextAttemptAt: SQL | null } {
  if (delay !== null) return { error, status: "pending", nextAttemptAt: inSeconds(delay) };
  return { error, status: error ? "failed" : "delivered", nextAttemptAt: null };
}
