import { hasExpired } from "../model/definition";
import { dependentsOf, reach } from "../model/graph";
import { inEnvironment, listedEnvironments, listedFlags, stateOf } from "../model/snapshot";
import type { Flag, Snapshot } from "../model/types";
import { fullyOnSince, givesSeveralValues, splitsUsers } from "./fully-on";
import { DAY_MS, HOUR_MS } from "./usage";

export const DEFAULT_STALE_DAYS = 14;

export type StaleReason =
  { type: "fully-on"; since: string } | { type: "not-checked" } | { type: "expired"; since: string };

export interface StaleFlag {
  flag: string;
  owner?: string;
  reasons: StaleReason[];
  /** The hour of the last check that is still kept, in any environment. */
  lastChecked: string | null;
  requiredBy: readonly string[];
}

export interface StaleReport {
  days: number;
  environments: string[];
  /** Why no flag is called unchecked, or null when the counts allow it. */
  checksUnknown: string | null;
  /** By owner, with the flags that have none last. */
  data: StaleFlag[];
}

/** Times are in milliseconds. */
export interface Evidence {
  now: number;
  retentionDays: number;
  /** The first and last hour with any check, by environment. */
  reported: ReadonlyMap<string, { first: number; last: number }>;
  lastChecked: ReadonlyMap<string, number>;
  widenedAt(flag: string, environment: string): number;
}

const REHEARSALS = ["development", "staging", "test"];

/** Where real users may be. An environment that an admin added is taken to have some. */
export function liveEnvironments(snapshot: Snapshot): string[] {
  const all = listedEnvironments(snapshot);
  const live = all.filter((environment) => environment.protected || !REHEARSALS.includes(environment.name));
  return (live.length > 0 ? live : all).map(({ name }) => name);
}

function byOwner({ owner: a }: StaleFlag, { owner: b }: StaleFlag): number {
  if (a === b) return 0;
  return b === undefined || (a !== undefined && a < b) ? -1 : 1;
}

export function findStale(
  snapshot: Snapshot,
  { days, environments }: Pick<StaleReport, "days" | "environments">,
  evidence: Evidence,
): StaleReport {
  const start = evidence.now - days * DAY_MS;
  // A count is filed under the start of its hour.
  const isRecent = (hour: number): boolean => hour + HOUR_MS > start;

  function gapIn(environment: string): string | undefined {
    if (days > evidence.retentionDays) return `Counts are kept for only ${evidence.retentionDays} days.`;
    const hours = evidence.reported.get(environment);
    if (!hours || !isRecent(hours.last)) return `No SDK has reported from ${environment} in that time.`;
    return hours.first > start + HOUR_MS ? `Counts from ${environment} do not go back that far.` : undefined;
  }

  const checksUnknown = environments.map(gapIn).find(Boolean) ?? null;
  const checked = [...evidence.lastChecked].flatMap(([key, hour]) => (isRecent(hour) ? key : []));
  const inUse = reach(checked, (key) => {
    const flag = snapshot.flags.get(key);
    return flag && !flag.archived ? flag.requires : [];
  });
  const views = environments.map((name) => inEnvironment(snapshot, name));
  const onSince = views.map((view) => fullyOnSince(view, (key) => evidence.widenedAt(key, view.environment)));

  function signsOfAge({ key, kind, createdAt, environment }: Flag): StaleReason[] {
    if ((kind !== "release" && kind !== "experiment") || Date.parse(createdAt) > start) return [];
    const reasons: StaleReason[] = [];
    const since = Math.max(...onSince.map((times) => times.get(key) ?? Infinity));
    if (
      since <= start &&
      !environments.some((name) => splitsUsers(stateOf(snapshot, key, name))) &&
      !givesSeveralValues(views, key)
    )
      reasons.push({ type: "fully-on", since: new Date(since).toISOString() });
    if (!checksUnknown && !inUse.has(key) && !(environment && gapIn(environment)))
      reasons.push({ type: "not-checked" });
    return reasons;
  }

  const data = listedFlags(snapshot).flatMap((flag): StaleFlag[] => {
    const { key, owner, expiresAt } = flag;
    const reasons = signsOfAge(flag);
    if (expiresAt && hasExpired(flag, evidence.now)) reasons.unshift({ type: "expired", since: expiresAt });
    if (reasons.length === 0) return [];
    const last = evidence.lastChecked.get(key);
    const lastChecked = last === undefined ? null : new Date(last).toISOString();
    return [
      {
        flag: key,
        ...(owner && { owner }),
        reasons,
        lastChecked,
        requiredBy: dependentsOf(snapshot.flags, key),
      },
    ];
  });
  return { days, environments, checksUnknown, data: data.sort(byOwner) };
}
