import type { Experiment } from "@/lib/engine/model/experiment";
import type { Rollout } from "@/lib/engine/model/rollouts";
import type { Metric } from "@/lib/engine/model/studies";
import { table } from "../output/table";

type Figure = number | null | undefined;

/** A share in percent, and its differences in percentage points. */
function figuresOf(
  metrics: readonly Metric[],
  name: string,
): {
  level(value: Figure): string;
  gap(of: Partial<Record<"difference" | "lower" | "upper", Figure>>): string;
} {
  const isShare = (metrics.find(({ metric }) => metric === name)?.kind ?? "share") === "share";
  const format = (value: number, signDisplay?: "exceptZero"): string =>
    (isShare ? value * 100 : value).toLocaleString("en", { maximumSignificantDigits: 3, signDisplay });
  const signed = (value: number): string => format(value, "exceptZero");
  return {
    level: (value) => (typeof value === "number" ? `${format(value)}${isShare ? "%" : ""}` : "-"),
    gap({ difference, lower, upper }) {
      if (typeof difference !== "number") return "";
      const bounds =
        typeof lower === "number" && typeof upper === "number"
          ? `${signed(lower)} to ${signed(upper)}`
          : "no interval yet";
      return `${signed(difference)}${isShare ? " points" : ""} (${bounds})`;
    },
  };
}

export function rolloutLines(rollout: Rollout, url: string): string[] {
  const { id, flag, environment, status, stages, stage, stageEndsAt, units, findings, metrics } = rollout;
  const rows = findings.map((finding) => {
    const { level, gap } = figuresOf(metrics, finding.metric);
    return [finding.metric, level(finding.control), level(finding.treatment), gap(finding)];
  });
  return [
    `Rollout ${id} of ${flag} in ${environment}: ${status}`,
    rollout.sentence,
    `Stages: ${stages.map(({ percent }, index) => (index === stage ? `[${percent}%]` : `${percent}%`)).join(" ")}`,
    ...(stageEndsAt ? [`This stage lasts until ${stageEndsAt} at least.`] : []),
    ...(metrics.length > 0
      ? [
          `Units: ${units.control.toLocaleString("en")} without the flag, ${units.treatment.toLocaleString("en")} with it`,
        ]
      : []),
    ...(rows.length > 0 ? table([["METRIC", "WITHOUT", "WITH", "DIFFERENCE"], ...rows]) : []),
    ...(rollout.retryGroupId
      ? [`To retry with other users, start it with --group ${rollout.retryGroupId}`]
      : []),
    `${url}/rollouts/${id}`,
  ];
}

export function experimentLines(experiment: Experiment, url: string): string[] {
  const { id, flag, environment, status, control, metrics } = experiment;
  const rows = experiment.results.map((result) => {
    const { metric, variant, units, mean, verdict = "" } = result;
    const { level, gap } = figuresOf(metrics, metric);
    return [
      metric,
      variant,
      units.toLocaleString("en"),
      level(mean),
      variant === control ? "control" : gap(result),
      verdict,
    ];
  });
  return [
    `Experiment ${id} of ${flag} in ${environment}: ${status}`,
    experiment.sentence,
    ...table([["METRIC", "VARIANT", "UNITS", "MEAN", "DIFFERENCE", "VERDICT"], ...rows]),
    `${url}/experiments/${id}`,
  ];
}
