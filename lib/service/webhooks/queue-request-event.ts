import { and, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { requests } from "@/db/schema/requests";
import { webhookDeliveries, webhooks } from "@/db/schema/webhooks";
import type { Change } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import type { RequestEvent } from "@/lib/engine/model/request";
import { MAX_CHANGES } from "./message/bounds";
import { requestMessage } from "./message/request-message";
import { passesTeamsForRequest } from "./teams-reached";

const FIRST_CHANGES = `$[0 to ${MAX_CHANGES - 1}]`;

/** Writes to the outbox in the caller's transaction. It filters as the trigger on `revisions` does. */
export async function queueRequestEvent(tx: Queryable, event: RequestEvent): Promise<void> {
  const { events, environments } = webhooks;
  const own = eq(requests.id, event.request.id);
  const concerned = sql`exists (
    select from ${requests}, jsonb_array_elements(${requests.changes}) as change
    where ${own} and coalesce(${environments} ? (change ->> 'environment'), true))`;
  const listening = await tx
    .select({ webhookId: webhooks.id })
    .from(webhooks)
    .where(
      and(
        eq(webhooks.enabled, true),
        sql`(${events} = '[]' or ${events} ? ${event.type})`,
        sql`(${environments} = '[]' or ${environments} ? ${event.request.environment} or ${concerned})`,
        passesTeamsForRequest(event.request.id),
      ),
    )
    .for("key share");
  if (listening.length === 0) return;
  const stored = sql`coalesce(${requests.effects}, '[]')`;
  const [row] = await tx
    .select({
      changes: sql<Change[]>`jsonb_path_query_array(${requests.changes}, ${FIRST_CHANGES}::jsonpath)`,
      effects: sql<Effect[]>`jsonb_path_query_array(${stored}, ${FIRST_CHANGES}::jsonpath)`,
      effectsTotal: sql<number>`jsonb_array_length(${stored})`,
    })
    .from(requests)
    .where(own);
  if (!row) return;
  const message = requestMessage(event, row);
  await tx
    .insert(webhookDeliveries)
    .values(listening.map(({ webhookId }) => ({ webhookId, event: event.type, message })));
}
