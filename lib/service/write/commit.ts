import { sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import type { KnownActor } from "@/lib/auth/actor";
import { environmentFor } from "@/lib/auth/environment-for";
import { authorise, isWorkspaceAdmin } from "@/lib/auth/permissions";
import type { Change, Revision } from "@/lib/engine/changes";
import type { Operation } from "@/lib/engine/operations";
import { refuseUnlessAgreed } from "@/lib/engine/plan/refuse-unless-agreed";
import type { Snapshot } from "@/lib/engine/types";
import { applyRevision } from "@/lib/engine/working-copy";
import type { Context } from "../context";
import { authoriseChanges, planFor } from "./plan-for";
import { writeChanges } from "./write-changes";

const LOCK_TIMEOUT = "5s";

export interface Commit {
  environment?: string;
  /** A function sees the latest snapshot under the write lock, which makes read-then-write atomic. */
  operations:
    | readonly Operation[]
    | ((snapshot: Snapshot, tx: Queryable) => Operation[] | Promise<Operation[]>);
  digest?: string;
  comment?: string;
  /** Admits a workspace admin. The verb must keep the plan, and so other flags' names, from them. */
  forWorkspaceAdmins?: boolean;
  /** More to write in the same transaction. */
  alsoWrite?: (tx: Queryable, saved: Saved) => Promise<void>;
}

export interface Saved {
  /** The current one, when nothing changed. */
  revision: number;
  changes: Change[];
}

/** The one way in which flag data is written: authorise, lock, plan, write, in one transaction. */
export async function commit(context: Context, request: Commit): Promise<Saved & { snapshot: Snapshot }> {
  const { actor, service } = context;
  authorise(actor, request.forWorkspaceAdmins && isWorkspaceAdmin(actor) ? "workspaces" : "write");
  const { cache, db, watchdog } = service;
  // Before the first load there may not even be tables.
  cache.get();
  return watchdog.guard((signal) =>
    cache.saving(async () => {
      signal.throwIfAborted();
      const { revision, ...saved } = await db.transaction(async (tx) => {
        await tx.execute(sql`select set_config('lock_timeout', ${LOCK_TIMEOUT}, true), flagyard_lock()`);
        await cache.catchUp(tx, true);
        const base = cache.forPlanning(environmentFor(actor, request.environment));
        const operations =
          typeof request.operations === "function" ? await request.operations(base, tx) : request.operations;
        const planned = planFor(context, base, operations);
        const { changes } = planned;
        authoriseChanges(context, base, changes);
        refuseUnlessAgreed(base, planned, request.digest);

        const opened =
          changes.length > 0 ? await openRevision(tx, actor, request.comment ?? "", base.hosted) : undefined;
        const revision = opened && { ...opened, changes };
        const snapshot = revision ? applyRevision(base, revision) : base;
        if (revision) await writeChanges(tx, revision, snapshot);
        await request.alsoWrite?.(tx, { revision: snapshot.revision, changes });
        // The caller has been told that this failed.
        signal.throwIfAborted();
        return { revision, changes, snapshot };
      });
      if (revision) {
        cache.counts.saves++;
        cache.accept([revision]);
      }
      return { ...saved, revision: saved.snapshot.revision };
    }),
  );
}

async function openRevision(
  tx: Queryable,
  actor: KnownActor,
  comment: string,
  hosted: boolean,
): Promise<Omit<Revision, "changes">> {
  const name = actor.type === "user" ? actor.email : actor.name;
  const id = actor.type === "system" ? null : actor.id;
  const [row] = await tx.execute<{ revision: number; at: string }>(sql`
    select revision, to_json(at) #>> '{}' as at
    from flagyard_open_revision(${name}, ${actor.type}, ${id}, ${comment}, ${hosted})`);
  if (!row) throw new Error("No revision was opened.");
  return { revision: row.revision, at: new Date(row.at).toISOString(), actor: name, hosted };
}
