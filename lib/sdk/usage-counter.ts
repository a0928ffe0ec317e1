import type { FlagUsage } from "./types";

// Behind a proxy, visitors choose the names.
const MAX_FLAGS = 20_000;
const MAX_VARIANTS = 200;

/** Checks since the last report, by flag. */
export type UsageCounts = Map<string, FlagUsage>;

export function countCheck(counts: UsageCounts, key: string, enabled: boolean, variant?: string): void {
  const usage = usageOf(counts, key);
  if (enabled) usage.on++;
  else usage.off++;
  if (variant !== undefined) addVariant(usage, variant, 1);
}

/** Counts made elsewhere, or those of a report that did not arrive. */
export function addUsage(counts: UsageCounts, flags: readonly FlagUsage[]): void {
  for (const { key, on, off, variants = [] } of flags) {
    const usage = usageOf(counts, key);
    usage.on += on;
    usage.off += off;
    for (const { name, count } of variants) addVariant(usage, name, count);
  }
}

export function takeUsage(counts: UsageCounts): FlagUsage[] {
  const taken = [...counts.values()];
  counts.clear();
  return taken;
}

function usageOf(counts: UsageCounts, key: string): FlagUsage {
  let usage = counts.get(key);
  if (!usage) {
    usage = { key, on: 0, off: 0 };
    if (counts.size < MAX_FLAGS) counts.set(key, usage);
  }
  return usage;
}

function addVariant(usage: FlagUsage, name: string, count: number): void {
  usage.variants ??= [];
  const known = usage.variants.find((variant) => variant.name === name);
  if (known) known.count += count;
  else if (usage.variants.length < MAX_VARIANTS) usage.variants.push({ name, count });
}
