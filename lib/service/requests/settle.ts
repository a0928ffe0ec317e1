import { isFlagyardError } from "@/lib/engine/model/errors";
import { PENDING } from "@/lib/engine/model/request";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Context } from "../context";
import { afterSchedules, readLineUp } from "../write/line-up";
import { readBases, replan } from "./replan";
import { findRequest } from "./rows";
import { saveRequest, withdrawAgreement } from "./save-request";
import { readStanding } from "./standing";

/** Withdraws what no longer counts. Says whether the request is now held or open again. */
function recheck(context: Context, id: number, base: Snapshot): Promise<boolean> {
  return context.service.db.transaction(async (tx) => {
    const stored = await findRequest(tx, id, { lock: true, budget: context.budget });
    if (stored.status !== "approved") return false;
    const { row, lapse } = await readStanding(tx, stored, replan(context, base, stored));
    if (lapse) await withdrawAgreement(tx, context.service.settings, row, lapse);
    return Boolean(lapse);
  });
}

function hold({ service, budget }: Context, id: number, reason: string): Promise<void> {
  return service.db.transaction(async (tx) => {
    const row = await findRequest(tx, id, { lock: true, budget });
    if (row.status === "approved")
      await withdrawAgreement(tx, service.settings, { ...row, approvals: [] }, reason);
  });
}

/** Tells a request's people at once when it needs another team, or has lost approvals on its way. */
export async function checkOwners(context: Context, id: number): Promise<void> {
  const baseOf = await readBases(context);
  await context.service.db.transaction(async (tx) => {
    const stored = await findRequest(tx, id, { lock: true, budget: context.budget });
    if (!PENDING.includes(stored.status)) return;
    const { row, lapse } = await readStanding(tx, stored, replan(context, baseOf(stored), stored));
    const teams = row.needs?.teams.length ?? 0;
    const hasMoved =
      teams > (stored.needs?.teams.length ?? 0) || row.approvals.length < stored.approvals.length;
    if (lapse && teams > 0 && hasMoved) await withdrawAgreement(tx, context.service.settings, row, lapse);
  });
}

/** Saves a schedule that is due, or reopens an approved request whose plan has changed. */
export async function settleRequest(context: Context, id: number, isDue: boolean): Promise<void> {
  if (!isDue) {
    await recheck(context, id, context.service.cache.forPlanning());
    return;
  }
  await saveRequest(context, id).catch(async (error: unknown) => {
    // Stale: it is held now, or another replica was first. An outage is tried again.
    if (!isFlagyardError(error) || error.code === "unavailable") throw error;
    if (error.code !== "stale") await hold(context, id, error.message);
  });
}

/** Holds at once, not when it falls due, a schedule that an earlier one's coming or going has outdated. */
export async function checkLineUp(context: Context): Promise<void> {
  const { db, cache } = context.service;
  const lineUp = await readLineUp(db);
  await cache.sync();
  let base = cache.forPlanning();
  for (const schedule of lineUp) {
    const held = await recheck(context, schedule.id, base);
    if (!held) base = afterSchedules(base, [schedule], context.budget?.spendOnChanges);
  }
}
