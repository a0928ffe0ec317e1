import { lt, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { effects, history, revisions } from "@/db/schema/history";
import { requestEvents, requests } from "@/db/schema/requests";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { PENDING } from "@/lib/engine/model/request";
import type { Context } from "../context";
import { keepLastEdits } from "../reconcile/last-edits";
import { keepWidenings } from "../usage/read-evidence";
import { openRevision } from "../write/open-revision";
import { MIRROR } from "../write/policies";
import { signerOf } from "../write/signer";

/** Saves wait while a step runs. A revision is never split, so that none is left half there. */
const ROWS_PER_STEP = 20_000;
const REVISIONS_PER_STEP = 1_000;

export interface Pruning {
  before: string;
  /** The oldest revision that stays. */
  keptFrom: number;
  /** A webhook has yet to send `keptFrom`, which would otherwise go. */
  heldByWebhook: boolean;
  revisions: number;
  changes: number;
  effects: number;
  requests: number;
}

/** Closed, and untouched since. The mirror's last one stays, or it would ask again for what was rejected. */
function oldRequests({ before, keptFrom }: Pick<Pruning, "before" | "keptFrom">): SQL {
  return sql`${requests.status} not in ${[...PENDING]}
    and ${requests.createdAt} < ${before} and coalesce(${requests.revision}, 0) < ${keptFrom}
    and not exists (select from proposal_events event where event.proposal = proposals.id and event.at >= ${before})
    and ${requests.id} is distinct from (
      select max(id) from proposals where author = ${JSON.stringify(signerOf(MIRROR))}::text::jsonb)`;
}

/** What pruning would delete. */
export async function planPruning({ actor, service: { db } }: Context, cutOff: Date): Promise<Pruning> {
  authorise(actor, "manage");
  if (!(cutOff.getTime() <= Date.now()))
    throw new FlagyardError("invalid", "The cut-off must be in the past.");
  const before = cutOff.toISOString();
  const [bounds] = await db.execute<{ recent: number; unsent: number | null; rolling: number | null }>(sql`
    select coalesce(min(revision) filter (where at >= ${before}), max(revision), 0) as recent,
      (select min(revision) from webhook_deliveries where message is null) as unsent,
      (select min(revision) from studies where ended_at is null and found is not null) as rolling
    from revisions`);
  const recent = bounds?.recent ?? 0;
  // A rollback reads history to tell the rollout's own switches from other people's.
  const keptFrom = Math.min(recent, bounds?.unsent ?? recent, bounds?.rolling ?? recent);
  return {
    before,
    keptFrom,
    heldByWebhook: keptFrom < recent && keptFrom === bounds?.unsent,
    revisions: await db.$count(revisions, lt(revisions.revision, keptFrom)),
    changes: await db.$count(history, lt(history.revision, keptFrom)),
    effects: await db.$count(effects, lt(effects.revision, keptFrom)),
    requests: await db.$count(requests, oldRequests({ before, keptFrom })),
  };
}

/** Deletes what `planPruning` found, oldest first. Gives the revision that records it, which is saved beforehand. */
export async function pruneHistory({ actor, service }: Context, pruning: Pruning): Promise<number> {
  authorise(actor, "manage");
  const { db, settings } = service;
  const { before, keptFrom } = pruning;
  const comment = `Prune history before ${before}. Revisions: ${pruning.revisions}. Closed requests: ${pruning.requests}.`;
  // Outside the write lock, as these read all of history. What is saved meanwhile is not pruned.
  await keepLastEdits(db);
  await keepWidenings(db);
  const { revision } = await db.transaction((tx) =>
    openRevision(tx, signerOf(actor), { comment, hosted: settings.hosted }),
  );
  while (await db.transaction((tx) => deleteOldest(tx, keptFrom)));
  await db.transaction(async (tx) => {
    const old = oldRequests(pruning);
    await tx
      .delete(requestEvents)
      .where(sql`${requestEvents.request} in (select id from proposals where ${old})`);
    await tx.delete(requests).where(old);
  });
  return revision;
}

/** Returns whether there was anything to delete. */
async function deleteOldest(tx: Queryable, keptFrom: number): Promise<boolean> {
  await tx.execute(sql`select flagyard_lock()`);
  const [found] = await tx.execute<{ first: number | null; full: number | null }>(sql`
    select min(revision) as first, least(
      (select revision from history order by revision offset ${ROWS_PER_STEP} limit 1),
      (select revision from effects order by revision offset ${ROWS_PER_STEP} limit 1)) as "full"
    from revisions`);
  const first = found?.first ?? keptFrom;
  if (first >= keptFrom) return false;
  const end = Math.min(keptFrom, first + REVISIONS_PER_STEP, Math.max(first + 1, found?.full ?? keptFrom));
  for (const table of [effects, history, revisions]) {
    // No other transaction ever sees the trigger off.
    await tx.execute(sql`alter table ${table} disable trigger append_only`);
    await tx.delete(table).where(lt(table.revision, end));
    await tx.execute(sql`alter table ${table} enable trigger append_only`);
  }
  return true;
}
