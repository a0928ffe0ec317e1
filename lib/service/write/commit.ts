import { isMainThread } from "node:worker_threads";
import { sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { LOCK_TIMEOUT } from "@/db/supervised";
import { environmentFor } from "@/lib/access/environment-for";
import { authorise } from "@/lib/access/permissions";
import type { Change } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import type { Operation } from "@/lib/engine/model/operations";
import type { Batch } from "@/lib/engine/model/schema/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { applyRevision } from "@/lib/engine/model/working-copy";
import { protectedBy } from "@/lib/engine/plan/needs-approval";
import { refuseUnlessAgreed } from "@/lib/engine/plan/refuse-unless-agreed";
import { recordCascades } from "../access-log/record-cascades";
import type { Context } from "../context";
import { writeEffects } from "../history/effect-rows";
import { defer } from "../requests/defer";
import { trackStudies } from "../studies/track-studies";
import { addEmptyTeams } from "../teams/new-teams";
import { openRevision } from "./open-revision";
import { authoriseChanges, planBatch } from "./plan-for";
import { type Policy, TEAM } from "./policies";
import { signerOf } from "./signer";
import { writeChanges } from "./write-changes";

/** A large save holds the lock for long. This replica's other saves wait for it, as they do for each other. */
const LOCK_TIMEOUT_BESIDE_WORKER = "100s";

export interface Commit extends Omit<Batch, "operations"> {
  /** A function sees the latest snapshot under the write lock, which makes read-then-write atomic. */
  operations:
    | readonly Operation[]
    | ((snapshot: Snapshot, tx: Queryable) => readonly Operation[] | Promise<readonly Operation[]>);
  reverts?: number;
  /** More to write in the same transaction, also when nothing changes or the batch has to wait. */
  alsoWrite?: (tx: Queryable, saved: Saved) => Promise<void>;
}

export interface Saved {
  /** The current one, when nothing changed. */
  revision: number;
  changes: Change[];
  effects: Effect[];
}

/** Without the snapshot, which no caller is sent. */
export function toSaved({ revision, changes, effects }: Saved): Saved {
  return { revision, changes, effects };
}

/**
 * The one way in which flag data is written: authorise, lock, plan, write, in one transaction.
 * A batch that has to wait for approval or for its time is stored instead, and `deferred` is thrown.
 * `newTeams` are those that `createTeams` made.
 */
export async function commit(
  context: Context,
  batch: Commit,
  policy: Policy = TEAM,
): Promise<Saved & { snapshot: Snapshot; newTeams: string[] }> {
  const { actor, service } = context;
  const { comment = "", emergency, reverts, at } = batch;
  const { request } = policy;
  authorise(actor, policy.permission);
  if (emergency !== undefined) authorise(actor, "oversee");
  const { cache, db, watchdog } = service;
  // Before the first load there may not even be tables.
  cache.get();
  return watchdog.guard((signal) =>
    cache.saving(async () => {
      signal.throwIfAborted();
      const patience = !isMainThread || service.workers?.busy ? LOCK_TIMEOUT_BESIDE_WORKER : LOCK_TIMEOUT;
      const { revision, deferral, ...saved } = await db.transaction(async (tx) => {
        await tx.execute(sql`select set_config('lock_timeout', ${patience}, true), flagyard_lock()`);
        await cache.catchUp(tx, true);
        const present = cache.forPlanning(environmentFor(actor, batch.environment));
        const operations =
          typeof batch.operations === "function" ? await batch.operations(present, tx) : batch.operations;
        const { base, planned, newTeams } = await planBatch(
          context,
          tx,
          present,
          { ...batch, operations },
          request?.author,
        );
        authoriseChanges(context, base, planned);
        refuseUnlessAgreed(base, planned, batch.digest);
        await addEmptyTeams(tx, actor, newTeams);

        const guarded = emergency === undefined ? protectedBy(base, planned).filter(policy.waitsIn) : [];
        const waits = guarded.length > 0 || at !== undefined;
        const deferral =
          waits &&
          (await defer(tx, service.settings, actor, { ...batch, operations }, { base, planned, guarded }));
        const { changes, effects } = waits ? { changes: [], effects: [] } : planned;
        const about = {
          comment,
          hosted: base.hosted,
          emergency,
          reverts,
          request: request?.id,
          approvedBy: request?.approvedBy,
        };
        const revision = changes.length > 0 && {
          ...(await openRevision(tx, request?.author ?? signerOf(actor), about)),
          changes,
        };
        const snapshot = revision ? applyRevision(present, revision) : present;
        if (revision) {
          await recordCascades(tx, actor, revision);
          await writeChanges(tx, revision, snapshot);
          await writeEffects(tx, revision.revision, effects);
          const sendsMail = service.settings.mail !== undefined;
          await trackStudies(
            tx,
            { ...revision, ...about, effects, operations, step: policy.step, sendsMail },
            snapshot,
          );
        }
        await batch.alsoWrite?.(tx, { revision: snapshot.revision, changes, effects });
        // The caller has been told that this failed.
        signal.throwIfAborted();
        return { revision, deferral, changes, effects, snapshot, newTeams };
      });
      context.budget?.lift();
      if (deferral) throw deferral;
      if (revision) {
        cache.counts.saves++;
        await cache.accept([revision]);
      }
      return { ...saved, revision: saved.snapshot.revision };
    }),
  );
}
