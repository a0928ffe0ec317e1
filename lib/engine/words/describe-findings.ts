import type { RolloutFinding, RolloutReading } from "../model/rollouts";
import { SIMULATION } from "../model/simulation";
import type { Metric, RolloutPlan } from "../model/studies";

type Measured = Pick<RolloutPlan, "metrics" | "stickiness">;

const UNIT_NAMES = new Map([
  ["userId", "user"],
  ["workspace", "workspace"],
  ["sessionId", "session"],
  [SIMULATION.unitField, "simulated user"],
]);

export function unitName({ stickiness }: Measured): string {
  return UNIT_NAMES.get(stickiness) ?? "unit";
}

const isShare = ({ kind = "share" }: Metric): boolean => kind === "share";
const nameOf = ({ metric, per }: Metric): string => (per === undefined ? metric : `${metric} per ${per}`);

function figure(metric: Metric, value: number, digits: number): string {
  return (isShare(metric) ? value * 100 : value).toLocaleString("en", { maximumSignificantDigits: digits });
}

/** "checkout errors rose from 1.1% to 3.4% of users" */
export function describeHarm(plan: Measured, metric: Metric, finding: RolloutFinding): string {
  const [control, treatment] = [finding.control ?? 0, finding.treatment ?? 0];
  const differ = (digits: number): boolean =>
    figure(metric, control, digits) !== figure(metric, treatment, digits);
  const digits = [isShare(metric) ? 2 : 3, 4, 6].find(differ) ?? 8;
  const [was, is] = [control, treatment].map((value) => figure(metric, value, digits));
  const moved = `${nameOf(metric)} ${metric.worse === "higher" ? "rose" : "fell"}`;
  if (isShare(metric)) return `${moved} from ${was}% to ${is}% of ${unitName(plan)}s`;
  return `${moved} from ${was} to ${is}${metric.kind === "mean" ? ` per ${unitName(plan)}` : ""}`;
}

function describeDoubt(metric: Metric, { findings, unheard = [] }: RolloutReading): string {
  const silence = unheard.find((each) => each.metric === metric.metric);
  if (silence) return describeUnheard(silence);
  const { upper = null, lower = null } = findings.find((each) => each.metric === metric.metric) ?? {};
  if (upper === null || lower === null)
    return `There is too little data on ${nameOf(metric)} to rule harm out.`;
  const [move, bound] = metric.worse === "higher" ? ["rise", upper] : ["fall", -lower];
  if (bound <= 0) return `A ${move} in ${nameOf(metric)} is ruled out.`;
  const size = `${figure(metric, bound, 2)}${isShare(metric) ? " percentage points" : ""}`;
  return `A ${move} in ${nameOf(metric)} of up to ${size} is not ruled out.`;
}

export function describeUnheard({
  metric,
  onlyFromBrowsers,
}: {
  metric: string;
  onlyFromBrowsers: boolean;
}): string {
  return onlyFromBrowsers
    ? `Only browsers have sent '${metric}', and their events count only if the metric trusts browsers.`
    : `No event named '${metric}' has been received lately: check the name.`;
}

/** No harm found is not safe, so each metric says how much is still possible. */
export function describeNoHarm(plan: Measured, reading: RolloutReading): string {
  const count = reading.units.control + reading.units.treatment;
  const units = `${count.toLocaleString("en")} ${unitName(plan)}${count === 1 ? "" : "s"}`;
  return [
    `no harm found among ${units}.`,
    ...plan.metrics.map((metric) => describeDoubt(metric, reading)),
  ].join(" ");
}
