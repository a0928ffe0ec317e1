import type { FlagDefinition } from "../../engine/model/types";
import type { EvaluationContext, EventBatch, Exposure, FlagUsage, FlagValue } from "../types";

/** All flags at one moment. It never changes: a provider publishes a new one. */
export interface FlagTable {
  revision: number;
  environment?: string;
  /** Undefined for an unknown flag. */
  get(key: string, context: EvaluationContext): FlagValue | undefined;
  all(context: EvaluationContext): FlagValue[];
  /** As `get`, where the answer alone is quicker to give. */
  isEnabled?(
    key: string,
    context: EvaluationContext,
    expose?: (exposures: readonly Exposure[]) => void,
  ): boolean | undefined;
  /** The context fields by which running rollouts and experiments count units. */
  unitFields?(): readonly string[];
  /** For a table that knows which flags depend on who asks. */
  marks?(key: string): Pick<FlagValue, "forOthers"> | undefined;
  reasons?(key: string, context: EvaluationContext): string[];
  /** Decides what is kept from browsers. */
  definition?(key: string): FlagDefinition | undefined;
}

/** A client, as its provider sees it. */
export interface ProviderHost {
  /** The registry's defaults. */
  defaults: FlagTable;
  publish(table: FlagTable): void;
  /** Is logged, once for each cause in a row. The last table stays. */
  fail(error: unknown): void;
  /** Hands the counts and events so far to the provider. Never rejects. */
  report?(): Promise<void>;
}

/** Where a client's values come from. Only `start` is required. */
export interface Provider {
  /** The client is ready when this returns or settles. */
  start(host: ProviderHost): void | Promise<void>;
  refresh?(): Promise<void>;
  /** Awaited by `ready`, `forContext` and `flush`, for a source that may have fallen behind. */
  catchUp?(): Promise<void> | undefined;
  /** Called before each check that cannot wait. A client whose provider has it sets no timer. */
  touch?(): void;
  /** Told whether the client has listeners, for a source that need not look for changes while it has none. */
  watched?(isWatched: boolean): void;
  /** Ends the writes that are under way. */
  flush?(): Promise<void>;
  /** For a source that has to be asked about each context. */
  tableFor?(context: EvaluationContext): Promise<FlagTable>;
  /** Counts that it rejects come again with the next report. */
  report?(usage: FlagUsage[]): Promise<void>;
  /** Takes exposures and outcomes. A batch comes again unless it is rejected with a `status` of a refusal. */
  send?(events: EventBatch): Promise<unknown>;
  /** Hears of each `track`, for a source that finds the unit itself. */
  track?(metric: string, context: EvaluationContext, value?: number): void;
  stop?(): void | Promise<void>;
}

/** The same values for everyone. */
export function fixedTable(values: readonly FlagValue[], revision: number): FlagTable {
  const byKey = new Map(values.map((value) => [value.key, value]));
  return { revision, get: (key) => byKey.get(key), all: () => [...values] };
}
