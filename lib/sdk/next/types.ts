import type { ReactNode } from "react";
import type { AnonymousId } from "../browser/anonymous-id";
import type { FlagReader } from "../client/types";
import type { FeatureRefusal } from "../guards/refusal";
import type { Requirement } from "../guards/requirement";
import type { GateProps } from "../react/gate";
import type { EvaluationContext, FlagAnswer, Key } from "../types";

type Awaitable<Value> = Value | Promise<Value>;

export interface NextFlagsOptions {
  /** Who is asking, usually from the session. It may call `cookies()` and `headers()`. */
  context?: () => Awaitable<EvaluationContext>;
  /** Where the `sessionId` of a visitor without an id is kept, by default `cookie`. A function can read their consent. */
  anonymousId?: AnonymousId | (() => Awaitable<AnonymousId>);
  /** Where `requireFeature` sends a visitor. By default `/`. */
  disabledPage?: string;
}

export interface ProxyOptions {
  /**
   * Lets a browser have a say: gets what it asked for and the app's own context, and returns the context to
   * evaluate, or undefined to refuse. By default the app's own context is used.
   */
  allow?: (asked: EvaluationContext, own: EvaluationContext) => Awaitable<EvaluationContext | undefined>;
  /** Beyond it, browsers poll. By default 10,000. */
  maxStreams?: number;
}

/** What a guarded server action returns instead of running. */
export interface Refused {
  refusal: FeatureRefusal;
}

export type RouteHandler = (request: Request) => Promise<Response>;

export interface NextFlags<K extends string = Key, View = FlagReader<K>> {
  /** This request's frozen view. A page that reads it is rendered for each request. */
  getFlags(): Promise<View>;
  /** For an action that saved a flag: catches up, so that what follows sees the save. Says whether it could. */
  refreshFlags(): Promise<boolean>;
  /** To spread on `<FlagProvider>`. The context goes to the browser with the values. */
  providerProps(): Promise<{ initial: FlagAnswer; context: EvaluationContext; anonymousId?: AnonymousId }>;
  /** A server component. What it leaves out is neither rendered nor sent. */
  Gate(props: GateProps): Promise<ReactNode>;
  /** For a page: redirects, with `?disabled=<flag>`, unless the requirement is met. */
  requireFeature(requirement?: Requirement<K>, options?: { redirectTo?: string }): Promise<void>;
  /** Throws FeatureDisabledError, which both wrappers turn into their refusal. */
  assertFeatureEnabled(requirement?: Requirement<K>): Promise<void>;
  /** A route handler that answers 403 unless the requirement is met. */
  guardRoute<Args extends unknown[]>(
    requirement: Requirement<K>,
    handler: (...args: Args) => Awaitable<Response>,
  ): (...args: Args) => Promise<Response>;
  /** A server action that returns `{ refusal }` unless the requirement is met. */
  guardAction<Args extends unknown[], Result>(
    requirement: Requirement<K>,
    action: (...args: Args) => Awaitable<Result>,
  ): (...args: Args) => Promise<Result | Refused>;
  /** The handlers of a catch-all route that `<FlagProvider url>` can follow without a token. */
  proxyRoute(options?: ProxyOptions): { GET: RouteHandler; POST: RouteHandler };
}

export interface NextTracking {
  /** Records an outcome for whoever made this request. */
  track(metric: string, value?: number): Promise<void>;
}
