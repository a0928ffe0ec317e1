import { and, gte, sql } from "drizzle-orm";
import { among } from "@/db/bulk";
import { usage } from "@/db/schema/usage";
import { append } from "@/lib/engine/model/memo";
import type { Batch } from "@/lib/engine/model/schema/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Plan } from "@/lib/engine/plan/plan";
import type { Context, Service } from "../context";
import { planInput } from "./preview-changes";

const LISTED_AT_MOST = 500;

export interface FlagRadius {
  flag: string;
  environment: string;
  /** Checks in the last day, most first. Empty when no SDK reported any. */
  apps: { app: string; checks: number }[];
  /** How many get another answer. Where rules decide, all for which they do. */
  workspaces: number;
}

/** How much each effect of a plan is in use. */
export interface BlastRadius {
  flags: FlagRadius[];
  /** Effects beyond those listed. */
  more: number;
  /** How many workspaces there are. */
  workspaces: number;
}

/** Who would notice a plan. Flags that it creates have no past, and are left out. */
export async function measureBlastRadius(
  service: Service,
  base: Snapshot,
  planned: Plan,
): Promise<BlastRadius> {
  const effects = planned.effects.filter(({ flag }) => base.flags.has(flag));
  const keys = [...new Set(effects.map(({ flag }) => flag))];
  const checks = sql`sum(${usage.on} + ${usage.off})`.mapWith(Number);
  const rows = await service.watchdog.guard(async () => {
    if (keys.length === 0) return [];
    await service.usage.flush();
    return service.db
      .select({ flag: usage.flag, environment: usage.environment, app: usage.app, checks })
      .from(usage)
      .where(and(among(usage.flag, keys), gte(usage.hour, sql`now() - interval '24 hours'`)))
      .groupBy(usage.flag, usage.environment, usage.app)
      .orderBy(sql`${checks} desc`, usage.app);
  });
  const apps = new Map<string, FlagRadius["apps"]>();
  for (const { flag, environment, ...counted } of rows) append(apps, `${environment}/${flag}`, counted);
  const workspaces = planned.next.workspaces.size;
  const flags = effects
    .map(({ flag, environment, only, spared = 0 }) => ({
      flag,
      environment,
      apps: apps.get(`${environment}/${flag}`) ?? [],
      workspaces: only?.count ?? Math.max(0, workspaces - spared),
    }))
    .sort((a, b) => (b.apps[0]?.checks ?? 0) - (a.apps[0]?.checks ?? 0))
    .slice(0, LISTED_AT_MOST);
  return { flags, more: effects.length - flags.length, workspaces };
}

export async function readBlastRadius(context: Context, batch: Batch): Promise<BlastRadius> {
  const { base, planned } = await planInput(context, batch);
  return measureBlastRadius(context.service, base, planned);
}
