import { redirect } from "next/navigation";
import type { AnonymousId } from "../browser/anonymous-id";
import type { FlagClient, FlagReader, FullClient } from "../client/types";
import { assertFeatureEnabled } from "../guards/assert";
import { type FeatureRefusal, isFeatureDisabledError } from "../guards/refusal";
import { conditionsOf, type Requirement, refusalOf, refuseExtra } from "../guards/requirement";
import type { EvaluationContext } from "../types";
import { errorResponse } from "./proxy/responses";
import { proxyRoute } from "./proxy/route";
import { requestViews } from "./request-views";
import type { NextFlags, NextFlagsOptions, NextTracking } from "./types";
import { visitorIds } from "./visitor";

/** Binds a client to the request that Next is serving. Call it once, in a module that only the server imports. */
export function createNextFlags<K extends string, View extends FlagReader<K> = FlagReader<K>>(
  client: FlagClient<K, View> & Partial<Pick<FullClient, "track">>,
  { context, anonymousId, disabledPage = "/" }: NextFlagsOptions = {},
): NextFlags<K, View> & NextTracking {
  const ownContext = async (): Promise<EvaluationContext> => (await context?.()) ?? {};
  const idKeptIn = async (): Promise<AnonymousId | undefined> =>
    typeof anonymousId === "function" ? anonymousId() : anonymousId;
  const identify = visitorIds(idKeptIn);
  const { getFlags, refreshFlags } = requestViews(client, () => ownContext().then(identify));

  function guarded<Args extends unknown[], Result, Refused>(
    requirement: Requirement<K>,
    work: (...args: Args) => Result | Promise<Result>,
    refuse: (refusal: FeatureRefusal) => Refused,
    extra: readonly unknown[],
  ): (...args: Args) => Promise<Result | Refused> {
    refuseExtra("A guard", extra);
    const conditions = conditionsOf(requirement);
    return async (...args) => {
      try {
        assertFeatureEnabled(await getFlags(), conditions);
        return await work(...args);
      } catch (error) {
        if (isFeatureDisabledError(error)) return refuse(error.refusal);
        throw error;
      }
    };
  }

  return {
    getFlags,
    refreshFlags,
    async track(metric, value) {
      const [context] = await Promise.all([ownContext().then(identify), client.ready()]);
      client.track?.(metric, context, value);
    },
    async providerProps() {
      const initial = (await getFlags()).answer();
      const keptIn = await idKeptIn();
      return { initial, context: initial.context, ...(keptIn !== undefined && { anonymousId: keptIn }) };
    },
    async Gate({ flag, anyOf, not = false, fallback = null, children }) {
      // As in the browser, a key that is undefined by mistake must not open a gate.
      const namesFlags = anyOf ? anyOf.length > 0 : flag !== undefined;
      const met = namesFlags && !refusalOf<string>(await getFlags(), { flag, anyOf });
      return met === not ? fallback : children;
    },
    async requireFeature(requirement, options, ...extra: unknown[]) {
      const isOptions =
        typeof options === "object" && Object.keys(options).every((name) => name === "redirectTo");
      refuseExtra("requireFeature", isOptions ? extra : [options, ...extra]);
      const refusal = refusalOf(await getFlags(), requirement);
      if (refusal) redirect(withDisabled(options?.redirectTo ?? disabledPage, refusal.flag));
    },
    async assertFeatureEnabled(requirement, ...extra: unknown[]) {
      refuseExtra("assertFeatureEnabled", extra);
      assertFeatureEnabled(await getFlags(), requirement);
    },
    guardRoute: (requirement, handler, ...extra: unknown[]) =>
      guarded(requirement, handler, (error) => errorResponse(403, error), extra),
    // In production Next hides the message of whatever an action throws.
    guardAction: (requirement, action, ...extra: unknown[]) =>
      guarded(requirement, action, (refusal) => ({ refusal }), extra),
    proxyRoute: (options) => proxyRoute(client, ownContext, options, identify),
  };
}

function withDisabled(page: string, flag: string): string {
  const { searchParams, hash } = new URL(page, "http://localhost");
  searchParams.set("disabled", flag);
  return `${page.split(/[?#]/)[0]}?${searchParams}${hash}`;
}
