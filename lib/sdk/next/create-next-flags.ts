import { redirect } from "next/navigation";
import type { FlagClient } from "../client/types";
import { assertFeatureEnabled } from "../guards/assert";
import { type FeatureRefusal, isFeatureDisabledError } from "../guards/refusal";
import { conditionsOf, type Requirement, refusalOf } from "../guards/requirement";
import type { EvaluationContext } from "../types";
import { errorResponse } from "./proxy/responses";
import { proxyRoute } from "./proxy/route";
import { requestViews } from "./request-views";
import type { NextFlags, NextFlagsOptions } from "./types";

/** Binds a client to the request that Next is serving. Call it once, in a module that only the server imports. */
export function createNextFlags<K extends string>(
  client: FlagClient<K>,
  { context, disabledPage = "/" }: NextFlagsOptions = {},
): NextFlags<K> {
  const ownContext = async (): Promise<EvaluationContext> => (await context?.()) ?? {};
  const { getFlags, refreshFlags } = requestViews(client, ownContext);

  function guarded<Args extends unknown[], Result, Refused>(
    requirement: Requirement<K>,
    work: (...args: Args) => Result | Promise<Result>,
    refuse: (refusal: FeatureRefusal) => Refused,
  ): (...args: Args) => Promise<Result | Refused> {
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
    async providerProps() {
      const initial = (await getFlags()).answer();
      return { initial, context: initial.context };
    },
    async Gate({ flag, anyOf, not = false, fallback = null, children }) {
      // As in the browser, a key that is undefined by mistake must not open a gate.
      const namesFlags = anyOf ? anyOf.length > 0 : flag !== undefined;
      const met = namesFlags && !refusalOf<string>(await getFlags(), { flag, anyOf });
      return met === not ? fallback : children;
    },
    async requireFeature(requirement, { redirectTo = disabledPage } = {}) {
      const refusal = refusalOf(await getFlags(), requirement);
      if (refusal) redirect(withDisabled(redirectTo, refusal.flag));
    },
    assertFeatureEnabled: async (requirement) => assertFeatureEnabled(await getFlags(), requirement),
    guardRoute: (requirement, handler) => guarded(requirement, handler, (error) => errorResponse(403, error)),
    // In production Next hides the message of whatever an action throws.
    guardAction: (requirement, action) => guarded(requirement, action, (refusal) => ({ refusal })),
    proxyRoute: (options) => proxyRoute(client, ownContext, options),
  };
}

function withDisabled(page: string, flag: string): string {
  const { searchParams, hash } = new URL(page, "http://localhost");
  searchParams.set("disabled", flag);
  return `${page.split(/[?#]/)[0]}?${searchParams}${hash}`;
}
