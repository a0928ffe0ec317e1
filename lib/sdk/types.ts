import type { ChosenVariant } from "../engine/evaluate/evaluation";
import type { Exposure } from "../engine/evaluate/exposure";
import type { ForOthers } from "../engine/evaluate/for-others";
import type { EventBatch } from "../engine/model/studies";
import type { EvaluationContext } from "../engine/model/targeting";
import type { Json } from "../engine/model/values";
import type { NoValues } from "../engine/registry/value-types";

export type { ChosenVariant, EvaluationContext, EventBatch, Exposure, Json };

/** Augment it with `flags: typeof registry`, and a mistyped key fails the type check. */
// biome-ignore lint/suspicious/noEmptyInterface: apps fill it in by declaration merging.
export interface Register {}

export type Key = Register extends { flags: { flags: infer Flags } } ? keyof Flags & string : string;

/** The type of each registered flag that holds a value. */
export type Values = Register extends { flags: { flags: unknown; valueTypes?: infer Types extends object } }
  ? Types
  : NoValues;

export interface EvaluatedFlag {
  key: string;
  enabled: boolean;
  variant?: ChosenVariant;
  /** Only on a flag with a type, as is `fallback`, which is its value wherever it is off. */
  value?: Json;
  fallback?: Json;
  /** The version of the flag's own state in this environment. */
  version: number;
  /** The workspace's override or grant decided. */
  overridden?: true;
  /** Only on a flag whose answer depends on who asks: what a browser shows while it waits for another caller's. */
  forOthers?: ForOthers;
  /** Only where a check of the flag puts this caller in a rollout's or an experiment's comparison. */
  exposures?: readonly Exposure[];
}

/** Every flag, evaluated for one context. A flag that is not listed is off. */
export interface FlagAnswer {
  environment: string;
  context: EvaluationContext;
  revision: number;
  flags: readonly EvaluatedFlag[];
  /** A flag without `forOthers` is the same for everyone. Absent where the source cannot tell. */
  marked?: true;
  /** For the developer, if a browser asked with this token. */
  warning?: string;
}

/** What a stream sends after its first answer. */
export interface FlagChange {
  revision: number;
  flags: readonly EvaluatedFlag[];
  removed: readonly string[];
}

export interface FlagValue extends EvaluatedFlag {
  /** `local` is a value from no server: the state file, a test or the devtools. */
  source: "default" | "remote" | "local";
}

/** How often one flag was checked. A variant's checks are among `on`. */
export interface FlagUsage {
  key: string;
  on: number;
  off: number;
  variants?: { name: string; count: number }[];
}

/** One check, for an app's own analytics. */
export interface Impression {
  key: string;
  enabled: boolean;
  variant?: ChosenVariant;
  context: EvaluationContext;
}

export interface FlagQuery {
  environment?: string;
  context?: EvaluationContext;
}

/** Where a browser's values come from. Only `watch` is required. */
export interface FlagFeed {
  /** Gives a complete answer each time, until the returned function is called. */
  watch(
    query: FlagQuery,
    onAnswer: (answer: FlagAnswer) => void,
    onError: (error: Error) => void,
    /** True for another workspace than the page's own, of which there may be many. */
    secondary?: boolean,
  ): () => void;
  /** For a feed that knows its answer at once, so that even the first render has it. */
  peek?(query: FlagQuery): FlagAnswer;
  /** Counts that it rejects come again with the next report. */
  report?(usage: FlagUsage[]): Promise<unknown>;
  /** A batch comes again if it is rejected for a passing cause. */
  send?(events: EventBatch, query: FlagQuery): Promise<unknown>;
}
