import { createHash } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { eventBatches, studyTallies } from "@/db/schema/events";
import { studies } from "@/db/schema/studies";
import type { Actor } from "@/lib/access/actor";
import { environmentFor } from "@/lib/access/environment-for";
import { authorise } from "@/lib/access/permissions";
import { canWriteIn } from "@/lib/access/reach";
import type { EventBatch } from "@/lib/engine/model/studies";
import { slices } from "@/lib/system/slices";
import type { Context } from "../context";
import { parse } from "../parse";
import { databaseDown } from "../to-refusal";
import { addUnits, unitHash } from "./add-units";
import { eventBatchSchema, type SentBatch, sizeOf } from "./batch-schema";
import { noteSplits, readOpenStudies } from "./open-studies";
import { noteMetrics } from "./seen-metrics";
import { sortEvents } from "./sort-events";

/** Trusted events can roll back any release in the environment, so they come only from those who could do so themselves. */
function isTrusted(actor: Actor, environment: string): boolean {
  if (actor.type !== "token") return canWriteIn(actor, environment);
  return actor.tokenType === "backend" || (canWriteIn(actor, environment) && !actor.teams);
}

/** Resolves once the batch is committed, or was before. Events that concern no rollout or experiment are dropped. */
export async function receiveEvents({ actor, service }: Context, input: SentBatch): Promise<void> {
  authorise(actor, "evaluate");
  const sent = parse(eventBatchSchema, input);
  const { environment } = service.cache.get(environmentFor(actor, sent.environment));
  const fromBrowser = sent.fromBrowser === true || !isTrusted(actor, environment);
  const sender = ["id" in actor ? actor.id : actor.name, environment, fromBrowser];
  const id = createHash("sha256")
    .update(JSON.stringify([...sender, sent.batch]))
    .digest("hex")
    .slice(0, 32);

  await service.intakes[fromBrowser ? "browsers" : "servers"].run(sizeOf(sent), async () => {
    // Those that waited behind a batch that failed are told at once.
    if (!service.follower.reachable) throw databaseDown();
    await service.db.transaction(async (tx) => {
      // The same batch on another replica waits here for this one's commit.
      const fresh = await tx.insert(eventBatches).values({ id }).onConflictDoNothing().returning();
      if (fresh.length > 0) await count(tx, environment, { ...sent, fromBrowser });
    });
  });
}

/** Every batch takes its locks in the same order: study by study, and then the metrics' names. */
async function count(
  tx: Queryable,
  environment: string,
  batch: EventBatch & { fromBrowser: boolean },
): Promise<void> {
  const { fromBrowser, outcomes = [] } = batch;
  const [hash, open] = await Promise.all([
    unitHash(tx),
    readOpenStudies(tx, eq(studies.environment, environment)),
  ]);
  const pause = slices();
  for (const study of open) {
    await pause();
    const { units, uncounted } = sortEvents(study, batch);
    if (units.size > 0) await addUnits(tx, study, units, { hash, fromBrowser });
    if (units.size > 0 && study.plan.kind === "experiment") await noteSplits(tx, study);
    if (uncounted > 0)
      await tx
        .insert(studyTallies)
        .values({ study: study.id, uncounted })
        .onConflictDoUpdate({
          target: studyTallies.study,
          set: { uncounted: sql`${studyTallies.uncounted} + ${uncounted}` },
        });
  }
  await noteMetrics(tx, { environment, fromBrowser }, new Set(outcomes.map(({ metric }) => metric)));
}
