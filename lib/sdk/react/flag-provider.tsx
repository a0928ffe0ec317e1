"use client";

import { type ReactNode, useEffect, useLayoutEffect, useMemo } from "react";
import { type BrowserOptions, questionOf } from "../browser/options";
import { createStore } from "../flag-store";
import { remoteFeed } from "../remote";
import { FlagContext } from "./context";

export interface FlagProviderProps extends BrowserOptions {
  children?: ReactNode;
}

export function FlagProvider(props: FlagProviderProps): ReactNode {
  const { url, token, environment, app, whileHidden, pollMs, feed: ownFeed } = props;
  // A store lasts as long as its question stays the same. The other props reach it through `update`.
  const store = useMemo(() => createStore(props), [questionOf(props)]);
  const feed = useMemo(
    () => ownFeed ?? remoteFeed({ url, token, environment, app, whileHidden, pollMs }),
    [ownFeed, url, token, environment, app, whileHidden, pollMs],
  );
  const value = useMemo(() => [store, feed] as const, [store, feed]);

  useLayoutEffect(() => store.update(props));
  useEffect(() => store.follow(feed), [store, feed]);

  return <FlagContext.Provider value={value}>{props.children}</FlagContext.Provider>;
}
