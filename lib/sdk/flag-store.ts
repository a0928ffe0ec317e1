import { defaultFlags } from "./browser/default-flags";
import { describeView, type FlagHandle, type FlagView, type Overlay } from "./browser/flag-view";
import { type BrowserOptions, environmentOf, questionOf } from "./browser/options";
import { reportUsage } from "./browser/report-usage";
import { storeAnswer, storedAnswers } from "./browser/stored-answers";
import type { ChosenVariant, FlagAnswer, FlagFeed, FlagValue } from "./types";
import { UsageCounter } from "./usage-counter";

/** The values for one context: the defaults until there is an answer, then only the answer. */
export interface FlagStore extends FlagHandle {
  view(): FlagView;
  /** What the store began with, and so what the server rendered. */
  first: FlagView;
  /** Takes up new callbacks and a newer `initial`. The question must be the same. */
  update(options: BrowserOptions<string>): void;
  /** Counts a check, and tells `onImpression`. */
  check(key: string, withVariant?: boolean, view?: FlagView): void;
  /** Follows the feed for as long as any caller has not called the returned function. */
  follow(feed: FlagFeed): () => void;
  /** The store for the same user in that workspace. */
  inWorkspace(workspace: string | undefined): FlagStore;
}

export function sameVariant(a: ChosenVariant | undefined, b: ChosenVariant | undefined): boolean {
  return (
    a?.name === b?.name && a?.payload?.type === b?.payload?.type && a?.payload?.value === b?.payload?.value
  );
}

/** Makes no request and writes nothing before `follow`, so it can be created while rendering. */
export function createStore(options: BrowserOptions<string>, parentUsage?: UsageCounter): FlagStore {
  const usage = parentUsage ?? new UsageCounter();
  const listeners = new Set<() => void>();
  const workspaces = new Map<string | undefined, FlagStore>();
  const defaults = defaultFlags(options);
  const { environment, context = {} } = options;
  const query = { environment, context };
  let answer: FlagAnswer = { context, environment: environmentOf(options) ?? "", revision: -1, flags: [] };
  let view: FlagView;
  let overlay: Overlay | undefined;
  let failed = false;
  let followers = 0;
  let stopWatching: () => void;
  let stopReporting: (() => void) | undefined;

  function publish(next = answer): void {
    const { environment, revision } = next;
    const loaded = revision >= 0;
    const values = new Map<string, FlagValue>();
    for (const flag of defaults) values.set(flag.key, { ...flag, enabled: flag.enabled && !loaded });
    for (const flag of next.flags)
      values.set(flag.key, {
        source: loaded ? "remote" : "default",
        ...flag,
        enabled: flag.enabled === true,
      });
    const flags = [...values.values()];
    for (const flag of overlay?.(flags, options.registry) ?? flags) {
      // An equal variant keeps its identity, so that its readers do not render again.
      const held = view?.values.get(flag.key)?.variant;
      values.set(flag.key, held && sameVariant(held, flag.variant) ? { ...flag, variant: held } : flag);
    }
    answer = next;
    view = { values, environment, revision, loading: !loaded && !failed };
    for (const listener of [...listeners]) listener();
  }

  function warn(error: Error): void {
    (options.onError ?? console.warn)(error);
  }

  /** Neither the app's callback nor its storage may break a check or an update. */
  function guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      warn(error as Error);
    }
  }

  function accept(next: FlagAnswer): void {
    // A server-side client that has only its own defaults must not replace values that were loaded.
    if (next.revision >= 0 || answer.revision < 0) publish(next);
    if (followers && answer.revision >= 0) guard(() => storeAnswer(options, answer));
  }

  function fail(error: Error): void {
    failed = true;
    publish();
    warn(error);
  }

  function offer(initial: FlagAnswer | undefined): void {
    if (
      initial &&
      // It may have waited in a cache.
      (initial.revision > answer.revision || !view) &&
      questionOf(initial) ===
        questionOf({ context, environment: environmentOf(options) ?? initial.environment })
    )
      accept(initial);
  }

  offer(options.initial);
  publish(options.feed?.peek?.(query));
  // biome-ignore lint/style/noNonNullAssertion: `publish` has set it.
  const first = view!;
  try {
    const stored = storedAnswers(options).get(questionOf(options));
    if (stored && stored.revision > answer.revision) publish(stored);
  } catch {
    // A damaged answer is replaced by the next one.
  }

  const store: FlagStore = {
    first,
    view: () => view,
    describe: () => describeView(view),
    update(next) {
      if (next.initial !== options.initial) offer(next.initial);
      options = next;
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    setOverlay(next) {
      overlay = next;
      publish();
      for (const other of workspaces.values()) other.setOverlay(next);
    },
    check(key, withVariant, { values } = view) {
      const { enabled = false, variant: chosen } = values.get(key) ?? {};
      const variant = withVariant ? chosen : undefined;
      usage.count(key, enabled, variant?.name);
      guard(() => options.onImpression?.({ key, enabled, variant, context }));
    },
    follow(feed) {
      if (followers++ === 0) {
        accept(answer);
        stopWatching = feed.watch(query, accept, fail, !!parentUsage);
        if (!parentUsage) stopReporting = reportUsage(usage, feed);
      }
      return () => {
        if (--followers > 0) return;
        stopWatching();
        stopReporting?.();
      };
    },
    inWorkspace(workspace) {
      if (workspace === context.workspace) return store;
      let other = workspaces.get(workspace);
      if (!other) {
        other = createStore(
          {
            ...options,
            context: { ...context, workspace },
            // Many workspaces would push the page's own answer out of the storage.
            persist: undefined,
            onImpression: (impression) => options.onImpression?.(impression),
            onError: warn,
          },
          usage,
        );
        other.setOverlay(overlay);
        workspaces.set(workspace, other);
      }
      return other;
    },
  };
  return store;
}
