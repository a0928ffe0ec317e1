import { readsAlike } from "../answer-change";
import { createStore, type FlagStore, type LastAnswers } from "../flag-store";
import { remoteFeed } from "../remote";
import type { EvaluationContext, Key, Values } from "../types";
import { FlagsUnavailableError } from "../unavailable";
import { explain, valueIn } from "./explain";
import { describeView, type FlagView, isOn, type Overlay } from "./flag-view";
import { type BrowserOptions, questionOf, report } from "./options";
import { track } from "./track";
import type { BrowserValueReader, FullBrowserClient } from "./types";

/** A client for one user at a time, which holds evaluated values only. It starts to load at once. */
export function createBrowserClient<K extends string = Key, V extends object = Values>(
  options: BrowserOptions<K, V> = {},
): FullBrowserClient<K, V> {
  const { feed = remoteFeed(options) } = options;
  const lastAnswers: LastAnswers = new Map();
  const listeners = new Set<() => void>();
  let store: FlagStore;
  let question: string | undefined;
  let overlay: Overlay | undefined;
  let leave: (() => void) | undefined;
  let closed = false;

  function notify(): void {
    for (const listener of [...listeners])
      try {
        listener();
      } catch (error) {
        report(options, error as Error);
      }
  }

  function subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  function open(context: EvaluationContext | undefined): void {
    const next = { ...options, context: { ...context } };
    if (question === questionOf(next)) return;
    question = questionOf(next);
    leave?.();
    store = createStore(next, lastAnswers);
    store.setOverlay(overlay);
    store.subscribe(notify);
    leave = closed ? undefined : store.follow(feed);
    notify();
  }

  function ready(): Promise<boolean> {
    return new Promise((resolve) => {
      const stop = subscribe(settle);
      function settle(): void {
        const { loading, revision } = store.view();
        if (loading && !closed) return;
        stop();
        resolve(revision >= 0);
      }
      settle();
    });
  }

  function reader(viewOf: () => FlagView, owner = (): FlagStore => store): BrowserValueReader<K, V> {
    function checked(key: K, withVariant?: boolean): FlagView {
      const view = viewOf();
      owner().check(key, withVariant, view);
      return view;
    }
    return {
      isEnabled: (key) => isOn(checked(key), key),
      getVariant: (key) => valueIn(checked(key, true), key).variant,
      getValue: ((key: K) => valueIn(checked(key, true), key).value) as BrowserValueReader<K, V>["getValue"],
      explain: (key) => explain(viewOf(), key, options.registry),
      describe: () => describeView(viewOf()),
    };
  }

  open(options.context);
  return {
    ...reader(() => store.view()),
    strict: reader(() => {
      if (store.view().revision < 0) throw new FlagsUnavailableError(store.view().error);
      return store.view();
    }),
    pin() {
      const [owner, view] = [store, store.view()];
      return reader(
        () => view,
        () => owner,
      );
    },
    watch(key, listener) {
      let last = valueIn(store.view(), key);
      return subscribe(() => {
        const before = last;
        last = valueIn(store.view(), key);
        if (!readsAlike(before, last)) listener(last);
      });
    },
    track: (metric, value) => track(store, metric, value),
    subscribe,
    ready,
    setContext(context) {
      open(context);
      return ready();
    },
    setOverlay(next) {
      overlay = next;
      store.setOverlay(next);
    },
    close() {
      closed = true;
      leave?.();
      leave = undefined;
      notify();
    },
  };
}
