import type { Metric } from "@/lib/engine/model/studies";

type Kind = Metric["kind"];

const plain = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const signed = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 2,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
  signDisplay: "exceptZero",
});

export const isShare = (kind: Kind): boolean => kind === undefined || kind === "share";

/** A metric in one arm: "3.4%" or "12.5". */
export function formatMean(mean: number | null | undefined, kind: Kind): string {
  if (typeof mean !== "number" || !Number.isFinite(mean)) return "–";
  return isShare(kind) ? `${plain.format(mean * 100)}%` : plain.format(mean);
}

/** Between two arms: "+2.3 pts" or "−0.5". Shares differ by percentage points, not by a percentage. */
export function formatDifference(difference: number | null | undefined, kind: Kind): string {
  if (typeof difference !== "number" || !Number.isFinite(difference)) return "–";
  const figure = signed.format(isShare(kind) ? difference * 100 : difference).replace("-", "−");
  return isShare(kind) && difference !== 0 ? `${figure} pts` : figure;
}

export function describeMetricKind({ kind, cap, per }: Metric): string {
  if (kind === "ratio") return `Per ${per}`;
  return kind === "mean" ? `Mean for each unit, capped at ${cap?.toLocaleString("en")}` : "Share of units";
}
