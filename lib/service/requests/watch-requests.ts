import { eq, inArray, or } from "drizzle-orm";
import { requests } from "@/db/schema/requests";
import { PENDING } from "@/lib/engine/model/request";
import type { Context, Service } from "../context";
import { type Job, repeat } from "../repeat";
import { runVerb } from "../workers/run-verb";
import { inLineUp } from "../write/line-up";

const LOOK_MS = 1_000;

/** Saves schedules that are due, and reopens approved requests whose plan has changed. Every replica runs it. */
export function watchRequests(service: Service): Job {
  const { db, cache } = service;
  const context: Context = { service, actor: { type: "system", name: "Schedule" } };
  const checked = { cursor: "", lineUp: "" };

  return repeat(service, LOOK_MS, async (stopped) => {
    const { cursor } = cache;
    const waiting = await db
      .select({ id: requests.id, runAt: requests.runAt, status: requests.status })
      .from(requests)
      .where(or(inLineUp(), cursor === checked.cursor ? undefined : eq(requests.status, "approved")))
      .orderBy(requests.runAt, requests.id);
    const ready = waiting.filter(({ status, runAt }) => status === "approved" && Number(runAt) <= Date.now());
    // A replica that lags would see a change that is not there.
    if (ready.length > 0) await cache.sync();
    for (const { id, runAt } of ready) {
      if (stopped.aborted) return;
      await runVerb(context, "settleRequest", id, runAt !== null);
    }
    const lineUp = String(waiting.flatMap(({ id, runAt }) => (runAt ? id : [])));
    if (lineUp !== checked.lineUp) await runVerb(context, "checkLineUp");
    if (
      cursor !== checked.cursor &&
      [...cache.get().environments.values()].some((each) => each.ownersApprove)
    )
      for (const { id } of await db
        .select({ id: requests.id })
        .from(requests)
        .where(inArray(requests.status, PENDING))) {
        if (stopped.aborted) return;
        await runVerb(context, "checkOwners", id);
      }
    Object.assign(checked, { cursor, lineUp });
  });
}
