import type { EventBatch, RolloutStudy } from "@/lib/engine/model/studies";
import { armOf } from "@/lib/engine/targeting/arms";
import { rolloutHash } from "@/lib/engine/targeting/murmur";
import { compileVariants } from "@/lib/engine/targeting/variants";
import type { OpenStudy } from "./open-studies";
import { LARGEST_VALUE, SMALLEST_VALUE, seriesOf } from "./series";

/** What one batch says of one unit. */
export interface UnitEvents {
  /** Those it was exposed in. */
  arms: Set<string>;
  sums: (number | undefined)[];
}

type ArmFinder = (unit: string, variant?: string) => string | undefined;

const DEFAULT_STICKINESS = ["userId", "sessionId", "remoteAddress"];

function rolloutArms({ groupId, stages, stage }: RolloutStudy): ArmFinder {
  const hash = rolloutHash(groupId);
  return (unit) => armOf(hash.bucket(unit, 100), stages[stage]?.percent ?? 100);
}

function experimentArms({ flag, splits, firstSplits }: OpenStudy): ArmFinder {
  const given = [...splits, ...(firstSplits ?? [])].flatMap(({ variants }) => variants);
  const names = new Set(given.map(({ name }) => name));
  // Of several lists, the id alone does not tell which one gave the variant.
  const [only] = splits.length === 1 ? splits : [];
  const weights = only?.variants.map(({ name, weight }) => ({ name, weight })) ?? [];
  const pick = compileVariants(weights, only?.groupId ?? flag);
  return (userId, variant = pick?.({ userId })?.name) =>
    variant !== undefined && names.has(variant) ? variant : undefined;
}

function bounded(value: number): number {
  return Math.abs(value) < SMALLEST_VALUE ? 0 : Math.max(-LARGEST_VALUE, Math.min(LARGEST_VALUE, value));
}

/** The part of a batch that concerns one study, by unit, and how many events were left out for being a browser's. */
export function sortEvents(
  study: OpenStudy,
  { exposures = [], outcomes = [], fromBrowser }: EventBatch,
): { units: Map<string, UnitEvents>; uncounted: number } {
  const { plan } = study;
  const series = seriesOf(plan);
  const findArm = plan.kind === "rollout" ? rolloutArms(plan) : experimentArms(study);
  const fields = plan.stickiness === "default" ? DEFAULT_STICKINESS : [plan.stickiness];
  const units = new Map<string, UnitEvents>();
  let uncounted = 0;
  if (series.length === 0) return { units, uncounted };

  function eventsOf(unit: string): UnitEvents {
    const events = units.get(unit) ?? { arms: new Set(), sums: [] };
    units.set(unit, events);
    return events;
  }

  const takesExposures = !fromBrowser || series.some(({ countsBrowsers }) => countsBrowsers);
  for (const { flag, unit, variant } of exposures) {
    const arm = flag === study.flag ? findArm(unit, variant) : undefined;
    if (arm === undefined) continue;
    if (takesExposures) eventsOf(unit).arms.add(arm);
    else uncounted++;
  }

  const names = new Set(series.map(({ name }) => name));
  for (const { metric, unit, value = 1, field } of outcomes) {
    if (!names.has(metric) || (field !== undefined && !fields.includes(field))) continue;
    // Above 50% nobody is in an arm: the control is getting the flag too, so the totals stand still.
    if (plan.kind === "rollout" && !findArm(unit)) continue;
    let counted = false;
    for (const [index, { name, countsBrowsers }] of series.entries()) {
      if (name !== metric || (fromBrowser && !countsBrowsers)) continue;
      const { sums } = eventsOf(unit);
      sums[index] = (sums[index] ?? 0) + bounded(value);
      counted = true;
    }
    if (!counted) uncounted++;
  }
  return { units, uncounted };
}
