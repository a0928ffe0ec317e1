import type { ExperimentResult, ExperimentWarning } from "../model/experiment";
import type { ExperimentPlan, Metric } from "../model/studies";
import type { Judgement } from "../statistics/judge-experiment";

const list = new Intl.ListFormat("en");
const number = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 3,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
});
const percent = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 3 });

function figure({ kind = "share" }: Metric, result: ExperimentResult | undefined): string {
  return (kind === "share" ? percent : number).format(result?.mean ?? 0);
}

function countUnits(units: number): string {
  return `${units.toLocaleString("en")} ${units === 1 ? "unit" : "units"}`;
}

export function describeExperiment(
  { control, metrics: [first] }: Pick<ExperimentPlan, "control" | "metrics">,
  { variants, results, winner, unequal }: Judgement,
  running: boolean,
): string {
  const units = variants.reduce((sum, variant) => sum + variant.units, 0);
  const none = running ? "No winner yet" : "No winner";
  if (!first || units === 0) return running ? "Nobody has been exposed yet." : "Nobody was exposed.";
  if (unequal) return `${none}: the variants' sizes do not fit their weights, so they cannot be compared.`;
  const deciding = results.slice(0, variants.length);
  const withVerdict = (verdict: string): string[] =>
    deciding.flatMap((result) => (result.verdict === verdict ? result.variant : []));

  if (winner === control)
    return `${control}, the control, wins: every other variant does worse on ${first.metric}.`;
  if (winner !== null) {
    const [is, was] = [deciding.find(({ variant }) => variant === winner), deciding[0]];
    const costs = results.filter(({ variant, verdict }) => variant === winner && verdict === "worse");
    const but =
      costs.length > 0 ? `, but it does worse on ${list.format(costs.map(({ metric }) => metric))}` : "";
    return `${winner} wins: ${first.metric} is ${figure(first, is)} against ${figure(first, was)} for ${control}${but}.`;
  }
  const [better, worse] = [withVerdict("better"), withVerdict("worse")];
  if (better.length > 0)
    return `${none}: ${list.format(better)} each beat ${control} on ${first.metric}, but are too close to tell apart.`;
  if (worse.length > 0)
    return `${none}: ${list.format(worse)} ${worse.length === 1 ? "does" : "do"} worse than ${control} on ${first.metric}, and no variant clearly does better.`;
  return `${none}: after ${countUnits(units)}, no variant clearly differs from ${control} on ${first.metric}.`;
}

export function warningsOf(
  { variants, unequal, silent }: Judgement,
  { mixed, changed }: { mixed: number; changed: boolean },
): ExperimentWarning[] {
  const total = variants.reduce((sum, { units }) => sum + units, 0);
  const sizes = variants.map(
    ({ name, units, weight }) =>
      `${name} has ${percent.format(units / total)} (expected ${percent.format(weight)})`,
  );
  const warnings: (ExperimentWarning | false)[] = [
    unequal && {
      type: "unequal-arms",
      message: `The units are not split as the weights say: ${list.format(sizes)}. Exposures may be getting lost, so no winner is named.`,
    },
    mixed > 0 && {
      type: "mixed-units",
      message: `${countUnits(mixed)} saw more than one variant, and ${mixed === 1 ? "is" : "are"} left out.`,
    },
    changed && {
      type: "variants-changed",
      message:
        "The flag's variants changed during the experiment, so its results mix before and after. Start a new one.",
    },
    silent.length > 0 && {
      type: "silent-metric",
      message: `No exposed unit has had an outcome for ${list.format(silent)}. Check the name and the id that the app sends.`,
    },
  ];
  return warnings.filter((warning) => warning !== false);
}
