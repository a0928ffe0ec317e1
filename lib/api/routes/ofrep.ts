import { z } from "zod";
import { can } from "@/lib/access/permissions";
import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import { FlagyardError } from "@/lib/engine/model/errors";
import { contextSchema } from "@/lib/service/sdk/evaluate-flags";
import { isHiddenFrom, sdkSnapshot } from "@/lib/service/sdk/sdk-snapshot";
import { countCheck } from "@/lib/service/usage/count-check";
import { evaluatedList } from "../evaluated-list";
import { ofrepRefusal } from "../ofrep/errors";
import { ofrepEntry, toContext } from "../ofrep/evaluation";
import { awaitRevision, refetchEvents } from "../ofrep/refetch-events";
import { sendPrepared } from "../prepared-answer";
import { directRoute, type Route, route } from "../route";
import { environmentQuery } from "../schemas/common";
import { tellOfBudget } from "../tell-of-budget";

const EVENTS_PATH = "/ofrep/v1/events";
const forServers = evaluatedList((snapshot) => snapshot.flags.keys(), ofrepEntry);
// A flag of another environment stays, as false: a provider gives a missing one the caller's default.
const forBrowsers = evaluatedList(
  ({ flags }) => [...flags.values()].flatMap(({ key, serverOnly }) => (serverOnly ? [] : key)),
  ofrepEntry,
);
const evaluation = z.looseObject({
  key: z.string(),
  value: z.unknown().describe("A boolean, unless the flag has a type."),
  reason: z.string(),
  variant: z.string(),
});
const common = {
  method: "POST",
  tag: "OpenFeature",
  access: "evaluate",
  sdk: true,
  body: z.object({ context: contextSchema.optional() }),
  refuse: ofrepRefusal,
} as const;

export const ofrepRoutes: Route[] = [
  directRoute({
    ...common,
    path: "/ofrep/v1/evaluate/flags",
    summary: "Every flag, evaluated for one context",
    query: environmentQuery.extend({ flagConfigEtag: z.string().optional() }),
    response: z.looseObject({ flags: z.array(evaluation) }),
    errors: { 304: "The values are those that If-None-Match names." },
    async handle({ context, query, body, http }) {
      const { actor, service } = context;
      await awaitRevision(service, Number(query.flagConfigEtag));
      const snapshot = sdkSnapshot(context, "evaluate", query.environment);
      const flags = can(actor, "definitions") ? forServers : forBrowsers;
      const { etag, warning, between } = await flags(snapshot, toContext(body.context));
      const ticket = actor.type === "token" ? service.tokens.ticketOf(actor.id) : undefined;
      const search = new URLSearchParams({ ticket: ticket ?? "", environment: snapshot.environment });
      // A provider resolves it against the origin, not against its base URL.
      const requestUri = `${service.settings.basePath}${EVENTS_PATH}?${search}`;
      const streams = ticket ? [{ type: "sse", endpoint: { requestUri } }] : [];
      return sendPrepared(http.env, {
        etag,
        warning,
        body: () => between('{"flags":', `,"eventStreams":${JSON.stringify(streams)}}`),
      });
    },
  }),
  directRoute({
    ...common,
    path: "/ofrep/v1/evaluate/flags/:key",
    summary: "One flag, evaluated",
    query: environmentQuery,
    response: evaluation,
    errors: { 404: "There is no such flag." },
    handle({ context, query, body, params: { key }, http }) {
      const snapshot = sdkSnapshot(context, "evaluate", query.environment);
      const result = tellOfBudget(http.env.outgoing, () =>
        evaluatorOf(snapshot).result(key, toContext(body.context)),
      );
      const entry = ofrepEntry(snapshot, key, result, result.variant);
      if (!entry || isHiddenFrom(context, snapshot, key))
        throw new FlagyardError("not_found", `There is no flag '${key}'.`);
      countCheck(context, snapshot.environment, result);
      return entry;
    },
  }),
  route({
    method: "GET",
    path: EVENTS_PATH,
    tag: common.tag,
    summary: "An event when it is time to evaluate again",
    description: "Its address comes with a bulk answer. EventSource sends no headers, so it holds a ticket.",
    access: "public",
    query: environmentQuery.extend({
      ticket: z
        .string()
        .optional()
        .meta({ examples: ["TICKET"] }),
    }),
    response: "text/event-stream",
    errors: { 401: "The ticket is not that of a live token." },
    handle({ context: { service }, query, http, streams }) {
      service.cache.get();
      const actor = service.tokens.holderOf(query.ticket ?? "");
      if (!actor) throw new FlagyardError("unauthenticated", "This needs the ticket from a bulk evaluation.");
      return streams.open(http, actor, "evaluate", refetchEvents({ service, actor }, query.environment));
    },
  }),
];
