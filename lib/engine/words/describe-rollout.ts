import type { RolloutReading } from "../model/rollouts";
import type { RolloutStudy } from "../model/studies";
import { COMPARED_UP_TO } from "../targeting/arms";
import { percentOf } from "../targeting/rollout-rule";
import { describeNoHarm, describeUnheard, unitName } from "./describe-findings";

const COMPARISON_ENDS = `Above ${COMPARED_UP_TO}% the comparison ends, and only an alarm or a person rolls it back.`;

export function isCompared(study: RolloutStudy): boolean {
  return study.metrics.length > 0 && percentOf(study) <= COMPARED_UP_TO;
}

/** "Rolled back at 5%: …" */
export function describeStop(
  what: "Held" | "Paused" | "Resumed" | "Rolled back" | "Cancelled",
  study: RolloutStudy,
  why: string,
): string {
  return `${what} at ${percentOf(study)}%: ${why}`;
}

export function describeRunning(study: RolloutStudy, reading: RolloutReading): string {
  const at = `At ${percentOf(study)}%`;
  if (study.metrics.length === 0) return `${at}: it watches no metric, so time alone moves it on.`;
  if (!isCompared(study)) return `${at}. ${COMPARISON_ENDS}`;
  const smaller = Math.min(reading.units.control, reading.units.treatment);
  if (smaller === 0) return `${at}: waiting for the first ${unitName(study)}s.`;
  const needed = study.stages[study.stage]?.minUnits ?? 0;
  const wait = ` This stage needs ${needed.toLocaleString("en")} in each arm, and the smaller has ${smaller.toLocaleString("en")}.`;
  return `${at}: ${describeNoHarm(study, reading)}${smaller < needed ? wait : ""}`;
}

/** The step from the stage that `study` is in. Without a reading, a person took it. */
export function describeAdvance(study: RolloutStudy, reading?: RolloutReading): string {
  const next = study.stages[study.stage + 1]?.percent;
  const ends = next === undefined || next === 100;
  const step = ends
    ? `Completed at ${next ?? percentOf(study)}%`
    : `Advanced from ${percentOf(study)}% to ${next}%`;
  const leavesComparison = isCompared(study) && !ends && next > COMPARED_UP_TO;
  const why = reading && (isCompared(study) ? describeNoHarm(study, reading) : "the stage has had its time.");
  return `${step}${why ? `: ${why}` : " by hand."}${leavesComparison ? ` ${COMPARISON_ENDS}` : ""}`;
}

/** Without counts, so that the words stay the same for as long as the cause does. */
export function describeHold(
  study: RolloutStudy,
  reason: "no-data" | "unequal-arms",
  { units, findings, unheard = [], uncounted = 0 }: RolloutReading,
): string {
  const unit = unitName(study);
  if (reason === "unequal-arms")
    return `far ${units.treatment > units.control ? "more" : "fewer"} ${unit}s were reported with the flag than without it, so the arms cannot be compared. Events of one arm may be getting lost.`;
  if (units.control + units.treatment === 0)
    return uncounted > 0
      ? "only browsers have sent events, and those count only if every metric trusts browsers."
      : `no ${unit} has been exposed yet. An app must check the flag with '${study.stickiness}' in its context.`;
  if (units.control === 0 || units.treatment === 0) return `one arm has no ${unit}s yet.`;
  const silent = study.metrics
    .filter(
      ({ worse }, index) => worse === "lower" && !findings[index]?.control && !findings[index]?.treatment,
    )
    .map(({ metric }) => metric);
  return [
    `no exposed ${unit} has had an outcome for ${silent.map((name) => `'${name}'`).join(" or ")}.`,
    ...unheard.filter(({ metric }) => silent.includes(metric)).map(describeUnheard),
  ].join(" ");
}
