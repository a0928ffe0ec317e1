import type { Description, Explanation } from "../client/types";
import type { ChosenVariant, EvaluationContext, FlagValue, Json, Key, Values } from "../types";
import type { FlagHandle } from "./flag-view";
import type { Track } from "./track";

// Apps implement and mock BrowserReader and BrowserClient, so a new member goes on the types that extend them.
export interface BrowserReader<K extends string = Key> {
  /** An unknown flag is off. */
  isEnabled(key: K): boolean;
  /** Undefined when the flag is off or has no variants. */
  getVariant(key: K): ChosenVariant | undefined;
  /** A browser has no rules, so it cannot say which one decided. */
  explain(key: K): Explanation;
  /** Every value with its version and source, for a crash report. */
  describe(): Description;
}

export interface BrowserValueReader<K extends string = Key, V extends object = Values>
  extends BrowserReader<K> {
  /** The fallback when the flag is off. Undefined for a flag that holds no value. */
  getValue<Typed extends keyof V>(key: Typed): V[Typed];
  getValue(key: K): Json | undefined;
}

export interface BrowserClient<K extends string = Key, View = BrowserReader<K>>
  extends BrowserReader<K>,
    FlagHandle {
  /** The same checks, which throw FlagsUnavailableError instead of giving defaults. */
  readonly strict: View;
  /** A view that neither a change nor `setContext` reaches. */
  pin(): View;
  /** Calls `listener` each time the flag goes on or off, or its variant or value changes, until the returned function is called. */
  watch(key: K, listener: (value: FlagValue) => void): () => void;
  /** Settles at the first values or the first failure, and says whether flags are loaded. Never rejects. */
  ready(): Promise<boolean>;
  /** Drops at once the values that were another user's or workspace's own, and then is `ready`. */
  setContext(context: EvaluationContext): Promise<boolean>;
  /** Sends the last counts and lets the connection go. Checks go on with the last values. */
  close(): void;
}

/** What `createBrowserClient` makes. */
export interface FullBrowserClient<K extends string = Key, V extends object = Values>
  extends BrowserClient<K, BrowserValueReader<K, V>>,
    BrowserValueReader<K, V> {
  track: Track;
}
