import type { FlagUsage } from "./types";

interface Counts {
  on: number;
  off: number;
  variants: Map<string, number> | undefined;
}

// Behind a proxy, visitors choose the names.
const MAX_FLAGS = 20_000;
const MAX_VARIANTS = 200;

/** Checks since the last report. */
export class UsageCounter {
  private counts = new Map<string, Counts>();

  count(key: string, enabled: boolean, variant?: string): void {
    const counts = this.countsOf(key);
    if (enabled) counts.on++;
    else counts.off++;
    if (variant !== undefined) addVariant(counts, variant, 1);
  }

  /** Counts made elsewhere, or those of a report that did not arrive. */
  add(flags: readonly FlagUsage[]): void {
    for (const { key, on, off, variants = [] } of flags) {
      const counts = this.countsOf(key);
      counts.on += on;
      counts.off += off;
      for (const { name, count } of variants) addVariant(counts, name, count);
    }
  }

  take(): FlagUsage[] {
    const taken = [...this.counts];
    this.counts = new Map();
    return taken.map(([key, { on, off, variants }]) => ({
      key,
      on,
      off,
      ...(variants && { variants: [...variants].map(([name, count]) => ({ name, count })) }),
    }));
  }

  private countsOf(key: string): Counts {
    let counts = this.counts.get(key);
    if (!counts) {
      counts = { on: 0, off: 0, variants: undefined };
      if (this.counts.size < MAX_FLAGS) this.counts.set(key, counts);
    }
    return counts;
  }
}

function addVariant(counts: Counts, name: string, count: number): void {
  counts.variants ??= new Map();
  if (counts.variants.size < MAX_VARIANTS || counts.variants.has(name))
    counts.variants.set(name, (counts.variants.get(name) ?? 0) + count);
}
