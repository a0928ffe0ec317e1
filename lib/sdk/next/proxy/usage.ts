import { FlagRequestError } from "../../request";
import type { FlagUsage } from "../../types";
import { isRecord, readJson } from "./json";

const MAX_COUNT = 1_000_000;
const MAX_NAME_LENGTH = 200;

export async function readUsage(request: Request): Promise<FlagUsage[]> {
  const report = await readJson(request);
  if (isRecord(report) && Array.isArray(report.flags) && report.flags.every(isUsage)) return report.flags;
  throw new FlagRequestError(
    400,
    `A report is { flags: [{ key, on, off, variants?: [{ name, count }] }] }, with counts from 0 to ${MAX_COUNT}.`,
  );
}

function isUsage(usage: unknown): usage is FlagUsage {
  if (!isRecord(usage)) return false;
  const { key, on, off, variants = [] } = usage;
  return (
    typeof key === "string" &&
    isCount(on) &&
    isCount(off) &&
    Array.isArray(variants) &&
    variants.every(isVariant)
  );
}

function isVariant(variant: unknown): boolean {
  if (!isRecord(variant)) return false;
  return typeof variant.name === "string" && variant.name.length <= MAX_NAME_LENGTH && isCount(variant.count);
}

function isCount(count: unknown): boolean {
  return typeof count === "number" && Number.isInteger(count) && count >= 0 && count <= MAX_COUNT;
}
