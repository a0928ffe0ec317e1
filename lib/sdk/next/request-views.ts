import { cookies } from "next/headers";
import { connection } from "next/server";
import type { FlagClient } from "../client/types";
import type { EvaluationContext } from "../types";
import type { NextFlags } from "./types";

/**
 * React's `cache` works only while rendering. The cookie store lasts for a route handler or an action too,
 * and the render that follows an action gets a new one, so it sees a sign-in or a save.
 */
async function currentRequest(): Promise<object> {
  // Keeps values out of whatever is rendered at build time.
  await connection();
  return cookies();
}

export function requestViews<K extends string, View>(
  client: FlagClient<K, View>,
  context: () => Promise<EvaluationContext>,
): Pick<NextFlags<K, View>, "getFlags" | "refreshFlags"> {
  const views = new WeakMap<object, Promise<View>>();
  return {
    async getFlags() {
      const request = await currentRequest();
      const view = views.get(request) ?? context().then((own) => client.forContext(own));
      views.set(request, view);
      return view;
    },
    async refreshFlags() {
      const caughtUp = await client.refresh();
      views.delete(await currentRequest());
      return caughtUp;
    },
  };
}
