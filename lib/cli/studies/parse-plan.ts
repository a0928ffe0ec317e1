import { InvalidArgumentError } from "commander";
import type { MetricInput } from "@/lib/engine/model/operations";
import type { Stage } from "@/lib/engine/model/studies";

const SECONDS_IN: Record<string, number> = { s: 1, m: 60, h: 3_600, d: 86_400 };

export function parseDuration(text: string): number {
  const [, amount, unit = ""] = /^(\d+)([smhd])$/.exec(text) ?? [];
  const size = SECONDS_IN[unit];
  if (!size) throw new InvalidArgumentError("Write a time as 30s, 15m, 2h or 1d.");
  return Number(amount) * size;
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export type TypedStage = Pick<Stage, "percent"> & Partial<Pick<Stage, "minSeconds">>;

/** `5:30m,25,100` */
export function parseStages(text: string): TypedStage[] {
  return text.split(",").map((part) => {
    const [, percent, time] = /^(\d+)%?(?::(.*))?$/.exec(part.trim()) ?? [];
    if (!percent)
      throw new InvalidArgumentError(
        "Write whole percentages as 5,25,100, or with a time as 5:30m,25:2h,100.",
      );
    return { percent: Number(percent), minSeconds: time === undefined ? undefined : parseDuration(time) };
  });
}

function parseSetting(setting: string): Partial<MetricInput> {
  if (setting === "trustBrowsers") return { trustBrowsers: true };
  const [, name, value = ""] = /^(\w+)=(.+)$/.exec(setting) ?? [];
  if (name === "worse" && (value === "higher" || value === "lower")) return { worse: value };
  if (name === "kind" && (value === "share" || value === "mean" || value === "ratio")) return { kind: value };
  if (name === "per") return { per: value };
  if ((name === "cap" || name === "tolerance") && Number.isFinite(Number(value)))
    return { [name]: Number(value) };
  throw new InvalidArgumentError(
    `'${setting}' is none of worse=higher|lower, kind=share|mean|ratio, cap=<number>, per=<metric>, tolerance=<number> and trustBrowsers.`,
  );
}

/** Collects a repeated `--metric basket,kind=mean,cap=500`. */
export function metrics(text: string, earlier: MetricInput[] = []): MetricInput[] {
  const [metric = "", ...settings] = text.split(",").map((part) => part.trim());
  return [...earlier, Object.assign({ metric }, ...settings.map(parseSetting))];
}
