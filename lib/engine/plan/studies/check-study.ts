import { sameValue } from "../../model/canonical-json";
import type { ChangeOf } from "../../model/changes";
import { FlagyardError } from "../../model/errors";
import type { MetricInput } from "../../model/operations";
import { stateOf } from "../../model/snapshot";
import type { Metric, Stage } from "../../model/studies";
import type { Snapshot } from "../../model/types";
import { rolloutRuleIndex } from "../../targeting/rollout-rule";

export function cannotStart(
  flag: string,
  what: "A rollout" | "An experiment",
  problem: string,
): FlagyardError {
  return new FlagyardError("invalid", `${what} of '${flag}' cannot start: ${problem}.`, { flag });
}

export function refuseSecondStudy(snapshot: Snapshot, flag: string, environment: string): void {
  const { study } = stateOf(snapshot, flag, environment);
  if (!study) return;
  const [what, verb] = study.kind === "rollout" ? ["a rollout", "Cancel"] : ["an experiment", "Stop"];
  throw new FlagyardError(
    "in_use",
    `'${flag}' is already under ${what} in ${environment}. ${verb} that first.`,
    { flag },
  );
}

export function stagesProblem(stages: readonly Stage[]): string | undefined {
  const percents = stages.map(({ percent }) => percent);
  const rise = percents.every(
    (percent, index) => Number.isInteger(percent) && percent > (percents[index - 1] ?? 0) && percent <= 100,
  );
  if (!rise) return `its stages must be rising whole numbers from 1 to 100, not ${percents.join(", ")}`;
  return (percents[0] ?? 100) === 100 ? "it needs a stage below 100%" : undefined;
}

export function metricsProblem(metrics: readonly MetricInput[]): string | undefined {
  const names = new Set<string>();
  for (const { metric, kind = "share", cap, per } of metrics) {
    if (names.has(metric)) return `the metric '${metric}' is listed twice`;
    names.add(metric);
    if (kind === "mean" && cap === undefined)
      return `the mean '${metric}' needs a cap, so that one unit cannot decide it`;
    if (kind === "share" && cap !== undefined)
      return `'${metric}' has a cap, which only a mean or a ratio takes`;
    if (kind === "ratio" && (per ?? metric) === metric)
      return `the ratio '${metric}' needs another metric to divide by (per)`;
    if (kind !== "ratio" && per !== undefined)
      return `'${metric}' is divided by '${per}', so its kind must be ratio`;
  }
  return undefined;
}

export function completeMetrics(metrics: readonly MetricInput[], worse: Metric["worse"]): Metric[] {
  return metrics.map((metric) => ({ ...metric, worse: metric.worse ?? worse }));
}

/** A plan is a net difference, in which one study that follows another would pass for the same one. */
export function checkStudyChange(next: Snapshot, { flag, environment, from, to }: ChangeOf<"study">): void {
  if (!to) return;
  const isOneStep = from
    ? from.kind === "rollout" && sameValue({ ...from, stage: from.stage + 1 }, to)
    : to.kind === "experiment" || to.stage === 0;
  if (!isOneStep)
    throw new FlagyardError(
      "invalid",
      `One batch can start, advance or end a rollout or an experiment of '${flag}' only once.`,
      { flag },
    );
  if (to.kind !== "rollout") return;
  const state = stateOf(next, flag, environment);
  if (rolloutRuleIndex(state) < 0 || !(from || state.enabled))
    throw new FlagyardError(
      "invalid",
      `The same batch undoes what the rollout of '${flag}' needs: its rule, or its switch. Save one or the other.`,
      { flag },
    );
}
