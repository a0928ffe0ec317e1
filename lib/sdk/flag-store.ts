import type { ChosenVariant, FlagAnswer, FlagValue } from "./types";

export type FlagValues = ReadonlyMap<string, FlagValue>;

export function sameVariant(a: ChosenVariant | undefined, b: ChosenVariant | undefined): boolean {
  return (
    a?.name === b?.name && a?.payload?.type === b?.payload?.type && a?.payload?.value === b?.payload?.value
  );
}

/** The values for one context: the defaults until there is an answer, then only the answer. */
export class FlagStore {
  /** Replaced, never edited, so whoever keeps it has a frozen view. */
  values: FlagValues;
  /** What the store began with, and so what the server rendered. */
  readonly first: FlagValues;
  private revision = -1;
  private readonly listeners = new Set<() => void>();

  constructor(defaults: Readonly<Record<string, boolean>> = {}, answer?: FlagAnswer) {
    this.values = new Map(
      Object.entries(defaults).map(([key, enabled]) => [
        key,
        { key, enabled, version: 0, source: "default" },
      ]),
    );
    if (answer) this.accept(answer);
    this.first = this.values;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  readonly accept = ({ flags, revision }: FlagAnswer): void => {
    const values = new Map<string, FlagValue>();
    for (const flag of flags) {
      // An equal variant keeps its identity, so that its readers do not render again.
      const held = this.values.get(flag.key)?.variant;
      const variant = sameVariant(held, flag.variant) ? held : flag.variant;
      values.set(flag.key, { ...flag, variant, source: "remote" });
    }
    this.values = values;
    this.revision = revision;
    for (const listener of [...this.listeners]) listener();
  };

  /** For an answer that may have waited in a cache. */
  acceptIfNewer(answer: FlagAnswer): void {
    if (answer.revision > this.revision) this.accept(answer);
  }
}
