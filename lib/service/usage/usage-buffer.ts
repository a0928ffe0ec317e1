import { lt, sql } from "drizzle-orm";
import type { Logger } from "pino";
import type { Database } from "@/db/connection";
import { isOutage } from "@/db/errors";
import { usage } from "@/db/schema/usage";
import type { Actor } from "@/lib/access/actor";
import { can } from "@/lib/access/permissions";
import { HOUR_MS } from "@/lib/engine/statistics/usage";
import { sharedRun } from "../snapshot/shared-run";
import { loggable } from "../to-refusal";
import { OTHER_APPS, USAGE_LIMITS } from "./limits";

export type Count = Omit<typeof usage.$inferSelect, "hour">;
type Row = Count & { hour: string };

const FLUSH_MS = 5_000;

/** Adds reports up in memory and writes them in batches, so that a report never waits for the database. */
export class UsageBuffer {
  /** Never rejects. What an outage kept from the database waits for the next time. */
  readonly flush = sharedRun(() => this.write());
  private rows = new Map<string, Row>();
  private readonly appsByQuota = new Map<string, Set<string>>();
  private hour = "";
  private hourStart: number | undefined;
  private prunedIn = "";
  private readonly timer = setInterval(this.flush, FLUSH_MS).unref();

  constructor(
    private readonly db: Database,
    private readonly retentionDays: number,
    private readonly log: Logger,
  ) {}

  /** Anyone can read a frontend token, so what it reports has quotas of its own. */
  add(counts: readonly Count[], reporter: Actor): void {
    const isServer = can(reporter, "definitions");
    const room = USAGE_LIMITS.waitingRows / (isServer ? 1 : 2);
    const hour = this.currentHour();
    for (const count of counts) {
      const { flag, environment, variant, on, off } = count;
      this.merge({ flag, environment, variant, on, off, app: this.admit(count, isServer), hour }, room);
    }
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.flush();
  }

  private currentHour(): string {
    const start = Math.floor(Date.now() / HOUR_MS) * HOUR_MS;
    if (start !== this.hourStart) {
      this.appsByQuota.clear();
      this.hourStart = start;
      this.hour = new Date(start).toISOString();
    }
    return this.hour;
  }

  private admit({ environment, app }: Count, isServer: boolean): string {
    const quota = `${environment}/${isServer ? "servers" : "browsers"}`;
    const apps = this.appsByQuota.get(quota) ?? new Set();
    this.appsByQuota.set(quota, apps);
    if (apps.size < USAGE_LIMITS.apps) apps.add(app);
    return apps.has(app) ? app : OTHER_APPS;
  }

  private merge(row: Row, room: number = USAGE_LIMITS.waitingRows): void {
    const key = [row.flag, row.environment, row.hour, row.app, row.variant].join("\0");
    const held = this.rows.get(key);
    if (held) {
      held.on = Math.min(held.on + row.on, USAGE_LIMITS.count);
      held.off = Math.min(held.off + row.off, USAGE_LIMITS.count);
    } else if (this.rows.size < room) this.rows.set(key, row);
  }

  private async write(): Promise<void> {
    const rows = [...this.rows.values()];
    this.rows = new Map();
    try {
      await this.prune();
      // In one order on every replica, so that two batches cannot deadlock.
      if (rows.length > 0)
        await this.db.execute(sql`
          insert into usage (flag, environment, hour, app, variant, on_count, off_count)
          select * from jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
            as batch (flag text, environment text, hour timestamptz, app text, variant text, "on" bigint, "off" bigint)
          order by 1, 2, 3, 4, 5
          on conflict (flag, environment, hour, app, variant) do update
          set on_count = usage.on_count + excluded.on_count, off_count = usage.off_count + excluded.off_count`);
    } catch (error) {
      if (isOutage(error)) for (const row of rows) this.merge(row);
      else this.log.warn({ error: loggable(error) }, "Usage counts were not written");
    }
  }

  private async prune(): Promise<void> {
    const hour = this.currentHour();
    if (this.prunedIn === hour) return;
    await this.db
      .delete(usage)
      .where(lt(usage.hour, new Date(Date.now() - this.retentionDays * 24 * HOUR_MS)));
    this.prunedIn = hour;
  }
}
