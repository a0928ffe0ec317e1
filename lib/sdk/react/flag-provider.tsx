import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef } from "react";
import { canonicalJson } from "../../engine/canonical-json";
import { FlagStore } from "../flag-store";
import { type Connection, remoteFeed } from "../remote";
import type { EvaluationContext, FlagAnswer, FlagFeed, FlagQuery } from "../types";
import { StoreContext } from "./hooks";

export interface FlagProviderProps extends Connection, FlagQuery {
  /** What the server evaluated. It is used only for the context and environment that it was made for. */
  initial?: FlagAnswer;
  /** Apply until there is an answer. */
  defaults?: Readonly<Record<string, boolean>>;
  /** Takes the place of the server's stream. Create it once, outside of rendering. */
  feed?: FlagFeed;
  /** Hears of each failed connection. The last values stay, and it is tried again. */
  onError?: (error: Error) => void;
  children?: ReactNode;
}

/** Equal for contexts that are equal once sent, whatever the order of their fields. */
function identify(context: EvaluationContext = {}): string {
  return canonicalJson(JSON.parse(JSON.stringify(context)));
}

function warn(error: Error): void {
  console.warn(`Flagyard keeps its last values and will reconnect. ${error.message}`);
}

export function FlagProvider(props: FlagProviderProps): ReactNode {
  const { url, token, whileHidden, environment, initial, defaults, feed, onError = warn } = props;
  const who = identify(props.context);
  const fits =
    initial && identify(initial.context) === who && (!environment || environment === initial.environment);
  const rendered = fits ? initial : undefined;

  // A store lasts as long as its question stays the same.
  const store = useMemo(() => new FlagStore(defaults, rendered), [who, environment, url]);
  const report = useRef(onError);

  useLayoutEffect(() => {
    report.current = onError;
    if (rendered) store.acceptIfNewer(rendered);
  }, [store, rendered, onError]);

  useEffect(
    () =>
      (feed ?? remoteFeed({ url, token, whileHidden })).watch(
        { environment, context: JSON.parse(who) },
        store.accept,
        (error) => report.current(error),
      ),
    [store, feed, url, token, whileHidden, environment, who],
  );

  return <StoreContext.Provider value={store}>{props.children}</StoreContext.Provider>;
}
