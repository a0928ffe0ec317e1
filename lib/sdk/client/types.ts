import type {
  ChosenVariant,
  EvaluationContext,
  EventBatch,
  FlagAnswer,
  FlagUsage,
  FlagValue,
  Json,
  Key,
  Values,
} from "../types";

export interface Explanation extends FlagValue {
  /** The flag's own reason, then that of each requirement that holds it off. */
  reasons: string[];
  /** Its key must not go to a browser. */
  serverOnly?: true;
}

export interface Description {
  environment: string;
  /** -1 while the defaults apply. */
  revision: number;
  loaded: boolean;
  flags: FlagValue[];
}

// Apps implement and mock FlagReader and FlagClient, so a new member goes on ValueReader or FullClient.
export interface FlagReader<K extends string = Key> {
  /** An unknown flag is off. */
  isEnabled(key: K, context?: EvaluationContext): boolean;
  /** Undefined when the flag is off or has no variants. */
  getVariant(key: K, context?: EvaluationContext): ChosenVariant | undefined;
  explain(key: K, context?: EvaluationContext): Explanation;
  /** Every value with its version and source, for a crash report. */
  describe(context?: EvaluationContext): Description;
  /** Evaluated values only, without server-only flags, so it may go to a browser. */
  answer(context?: EvaluationContext): FlagAnswer;
}

export interface ValueReader<K extends string = Key, V extends object = Values> extends FlagReader<K> {
  /** The fallback when the flag is off. Undefined for a flag that holds no value. A JSON value is frozen. */
  getValue<Typed extends keyof V>(key: Typed, context?: EvaluationContext): V[Typed];
  getValue(key: K, context?: EvaluationContext): Json | undefined;
}

export interface FlagClient<K extends string = Key, View = FlagReader<K>> extends FlagReader<K> {
  /** The same checks, which throw FlagsUnavailableError instead of giving defaults. */
  readonly strict: View;
  /** A view that no later change reaches. Its checks are for `context` unless they name another. */
  pin(context?: EvaluationContext): View;
  /** Waits for `ready`, and for a provider that has to ask about this context, then pins. */
  forContext(context?: EvaluationContext): Promise<View>;
  /** Calls `listener` each time the flag goes on or off, or its variant or value changes, until the returned function is called. */
  watch(key: K, listener: (value: FlagValue) => void, context?: EvaluationContext): () => void;
  /** Calls `listener` after every update. */
  subscribe(listener: () => void): () => void;
  /** Settles when the first attempt to load has ended, or one to replace values older than `maxAgeMs`. Says whether flags are loaded, and never rejects. */
  ready(): Promise<boolean>;
  /** Catches up now, and says whether that worked. Never rejects. */
  refresh(): Promise<boolean>;
  /** Adds checks that were counted elsewhere to the next report. */
  addUsage(flags: readonly FlagUsage[]): void;
  /** Sends the last counts and events, and lets the process end. Checks go on with the last values. */
  close(): Promise<void>;
}

/** What `createClient` makes. */
export interface FullClient<K extends string = Key, V extends object = Values>
  extends FlagClient<K, ValueReader<K, V>>,
    ValueReader<K, V> {
  /** Sends the counts and events so far, replaces values that are too old and ends writing to `storage`. Never rejects. */
  flush(): Promise<void>;
  /** Records an outcome for the rollouts and experiments that watch `metric`. Never throws. */
  track(metric: string, context: EvaluationContext, value?: number): void;
  /** Sends events that were batched elsewhere, after the client's own. Rejects unless they were stored. */
  sendEvents(batch: EventBatch): Promise<void>;
}
