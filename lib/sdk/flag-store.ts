import { canonicalJson } from "../engine/model/canonical-json";
import { identified } from "./browser/anonymous-id";
import { defaultFlags } from "./browser/default-flags";
import { flagValues } from "./browser/flag-values";
import { describeView, type FlagHandle, type FlagView, type Overlay } from "./browser/flag-view";
import { type BrowserOptions, environmentOf, questionOf, report } from "./browser/options";
import { type PageEvents, pageEvents } from "./browser/page-events";
import { reportUsage } from "./browser/report-usage";
import { storeAnswer, storedAnswers } from "./browser/stored-answers";
import type { EvaluationContext, FlagAnswer, FlagFeed } from "./types";
import { countCheck, type UsageCounts } from "./usage-counter";
import { freeze } from "./with-fallback";

/** What one store leaves to the next when the context changes, by server, environment and other workspace. */
export type LastAnswers = Map<string, FlagAnswer & Pick<FlagView, "values">>;

const warned = new Set<string>();

/** The values for one context: its answer, and until then the defaults and what still holds of the last answer. */
export interface FlagStore extends FlagHandle {
  view(): FlagView;
  /** What the store began with, and so what the server rendered. */
  first: FlagView;
  /** Takes up new callbacks and a newer `initial`. The question must be the same. */
  update(options: BrowserOptions<string>): void;
  /** Counts a check, and tells `onImpression`, unless there is no answer yet. */
  check(key: string, withVariant?: boolean, view?: FlagView): void;
  /** The context, with a visitor's anonymous id. Not for use while rendering. */
  asker(): EvaluationContext;
  events: PageEvents;
  /** Follows the feed for as long as any caller has not called the returned function. */
  follow(feed: FlagFeed): () => void;
  /** The store for the same user in that workspace. */
  inWorkspace(workspace: string | undefined): FlagStore;
}

/** What is equal keeps its identity, so that its readers do not render again. */
function kept<Part>(held: Part, next: Part): Part {
  return held === next || canonicalJson(held) === canonicalJson(next) ? held : next;
}

/** Makes no request and writes nothing before `follow`, so it can be created while rendering. */
export function createStore(
  options: BrowserOptions<string>,
  lastAnswers: LastAnswers,
  parentUsage?: UsageCounts,
): FlagStore {
  const usage: UsageCounts = parentUsage ?? new Map();
  const listeners = new Set<() => void>();
  const workspaces = new Map<string | undefined, FlagStore>();
  const defaults = defaultFlags(options);
  const { environment, context = {} } = options;
  const source = questionOf({ ...options, context: {} });
  const place = parentUsage ? source + context.workspace : source;
  const inherited = lastAnswers.get(place) ?? lastAnswers.get(source);
  // An older answer from a cache could bring back a flag that was switched off since.
  const oldest = inherited?.revision ?? -1;
  let withId: EvaluationContext | undefined;
  let answer: FlagAnswer = { context, environment: environmentOf(options) ?? "", revision: -1, flags: [] };
  let view: FlagView;
  let overlay: Overlay | undefined;
  let error: Error | undefined;
  let followed: FlagFeed;
  let followers = 0;
  let stopWatching: () => void;
  let stopReporting: () => void;

  const events = pageEvents((batch) => followed.send?.(batch, { environment, context: asker() }));

  function publish(next = answer): void {
    const { environment, revision } = next;
    const values = flagValues(
      defaults,
      (revision < 0 && inherited) || { ...next, context },
      context,
      options.registry,
    );
    const flags = [...values.values()];
    for (const flag of overlay?.(flags, options.registry) ?? flags) {
      const held = (view ?? inherited)?.values.get(flag.key);
      freeze([flag.value, flag.fallback]);
      values.set(flag.key, {
        ...flag,
        variant: kept(held?.variant, flag.variant),
        value: kept(held?.value, flag.value),
      });
    }
    answer = next;
    view = { values, environment, revision, loading: revision < 0 && !error, error };
    for (const listener of [...listeners]) listener();
  }

  function asker(): EvaluationContext {
    withId ??= identified(context, options.anonymousId);
    return withId;
  }

  function warn(cause: Error): void {
    report(options, cause);
  }

  function warnOnce(message: string): void {
    if (!warned.has(message)) warn(new Error(message));
    warned.add(message);
  }

  /** Neither the app's callback nor its storage may break a check or an update. */
  function guard(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      warn(thrown as Error);
    }
  }

  function accept(next: FlagAnswer): void {
    // A server-side client that has only its own defaults must not replace values that were loaded.
    if (next.revision >= 0 || answer.revision < 0) publish(next);
    if (followers && answer.revision >= 0) {
      lastAnswers.set(place, { ...answer, context, values: view.values });
      guard(() => storeAnswer(options, answer));
    }
  }

  function receive(next: FlagAnswer): void {
    error = undefined;
    accept(next);
    if (next.warning && globalThis.document) warnOnce(next.warning);
  }

  function fail(cause: Error): void {
    error = cause;
    publish();
    warn(cause);
  }

  function offer(initial: FlagAnswer | undefined): void {
    if (
      initial &&
      // It may have waited in a cache.
      initial.revision >= oldest &&
      (initial.revision > answer.revision || !view) &&
      questionOf(initial) ===
        questionOf({ context, environment: environmentOf(options) ?? initial.environment })
    )
      accept(initial);
  }

  offer(options.initial);
  publish(options.feed?.peek?.({ environment, context }));
  // biome-ignore lint/style/noNonNullAssertion: `publish` has set it.
  const first = view!;
  try {
    const stored = storedAnswers(options).get(questionOf(options));
    if (stored && stored.revision >= oldest && stored.revision > answer.revision) publish(stored);
  } catch {
    // A damaged answer is replaced by the next one.
  }

  const store: FlagStore = {
    first,
    asker,
    events,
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
    check(key, withVariant, { values, revision } = view) {
      if (revision < 0) return;
      const { enabled = false, variant: chosen, exposures = [] } = values.get(key) ?? {};
      const variant = withVariant ? chosen : undefined;
      countCheck(usage, key, enabled, variant?.name);
      // The devtools may have overridden a requirement.
      for (const exposure of exposures)
        if (values.get(exposure.flag)?.source !== "local") events.expose(exposure);
      guard(() => options.onImpression?.({ key, enabled, variant, context: asker() }));
    },
    follow(feed) {
      if (followers++ === 0) {
        if ("url" in options && options.url === undefined && !options.feed)
          warnOnce("Flagyard: url is undefined, so this page's origin is asked.");
        accept(answer);
        stopWatching = feed.watch({ environment, context: asker() }, receive, fail, !!parentUsage);
        followed = feed;
        stopReporting = reportUsage(usage, feed, events.flush);
      }
      return () => {
        if (--followers > 0) return;
        stopWatching();
        stopReporting();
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
            storage: undefined,
            persist: undefined,
            onImpression: (impression) => options.onImpression?.(impression),
            onError: warn,
          },
          lastAnswers,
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
