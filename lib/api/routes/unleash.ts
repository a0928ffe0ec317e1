import { z } from "zod";
import { contextSchema } from "@/lib/service/sdk/evaluate-flags";
import { sdkSnapshot } from "@/lib/service/sdk/sdk-snapshot";
import { reportUsage } from "@/lib/service/usage/report-usage";
import { sendPrepared } from "../prepared-answer";
import { searchOf } from "../read-query";
import { directRoute, type Route, route } from "../route";
import { environmentQuery } from "../schemas/common";
import { tellOfBudget } from "../tell-of-budget";
import { clientDelta, deltaEvents } from "../unleash/client-delta";
import { clientFeature, clientFeatures } from "../unleash/client-features";
import { contextInQuery, frontendToggle, frontendToggles } from "../unleash/frontend-toggles";
import { metricsSchema, registrationSchema, toUsageReport } from "../unleash/metrics";

const backend = { tag: "Unleash", access: "definitions", sdk: true } as const;
const frontend = { tag: "Unleash", access: "evaluate", sdk: true } as const;
const unchanged = { 304: "The answer is the one that If-None-Match names." };
const tooLarge = { 413: "The definitions are past a limit, which the message names." };
const filterQuery = environmentQuery.extend({
  namePrefix: z.string().optional(),
  tag: z.string().optional(),
});
const feature = z.looseObject({ name: z.string(), enabled: z.boolean() });
const toggles = {
  ...frontend,
  path: "/api/frontend",
  response: z.object({ toggles: z.array(feature) }),
  errors: unchanged,
};

function reportRoutes(side: typeof backend | typeof frontend, base: string, status: 200 | 202): Route[] {
  const common = { ...side, method: "POST", response: z.object({}), status } as const;
  return [
    route({
      ...common,
      path: `${base}/register`,
      aliases: side === frontend ? ["/api/frontend/register"] : [],
      summary: "Announce an SDK",
      body: registrationSchema,
      handle: () => ({}),
    }),
    route({
      ...common,
      path: `${base}/metrics`,
      summary: "Report how often flags were checked",
      body: metricsSchema,
      handle({ context, body }) {
        reportUsage(context, toUsageReport(body));
        return {};
      },
    }),
  ];
}

export const unleashRoutes: Route[] = [
  directRoute({
    ...backend,
    method: "GET",
    path: "/api/client/features",
    summary: "Definitions for Unleash's backend SDKs",
    description: "A filtered answer also holds the flags that the chosen ones depend on.",
    query: filterQuery,
    response: z.looseObject({ version: z.int(), features: z.array(feature) }),
    errors: { ...unchanged, ...tooLarge },
    handle: ({ context, http }) =>
      sendPrepared(http.env, clientFeatures(context, http.env.incoming, searchOf(http.env.incoming))),
  }),
  directRoute({
    ...backend,
    method: "GET",
    path: "/api/client/delta",
    summary: "What changed in those definitions",
    description:
      "The events since the ETag in `If-None-Match`, or else one `hydration` that holds everything.",
    query: filterQuery,
    response: z.object({ events: z.array(z.looseObject({ eventId: z.int(), type: z.string() })) }),
    errors: { ...unchanged, ...tooLarge },
    handle: ({ context, http }) =>
      sendPrepared(http.env, clientDelta(context, http.env.incoming, searchOf(http.env.incoming))),
  }),
  route({
    ...backend,
    method: "GET",
    path: "/api/client/streaming",
    summary: "The same, as each save happens",
    description:
      "`unleash-connected`, which resumes from `Last-Event-ID` or hydrates, then `unleash-updated`.",
    query: filterQuery,
    response: "text/event-stream",
    errors: tooLarge,
    handle: ({ context, http, streams }) =>
      streams.open(
        http,
        context.actor,
        "definitions",
        deltaEvents(context, http.env.incoming, searchOf(http.env.incoming)),
      ),
  }),
  route({
    ...backend,
    method: "GET",
    path: "/api/client/features/:name",
    summary: "One definition, with its segments inlined",
    query: environmentQuery,
    response: feature,
    errors: { 404: "There is no such flag." },
    async handle({ context, query, http, params: { name } }) {
      const json = await clientFeature(sdkSnapshot(context, "definitions", query.environment), name);
      return http.body(json, 200, { "Content-Type": "application/json", "Cache-Control": "no-store" });
    },
  }),
  ...reportRoutes(backend, "/api/client", 202),
  directRoute({
    ...toggles,
    method: "GET",
    summary: "The flags that are on, for Unleash's frontend SDKs",
    description: "The query is the context: `userId`, `workspace`, `properties[name]` and so on.",
    handle: ({ context, http }) =>
      sendPrepared(
        http.env,
        frontendToggles(context, http.env.incoming, contextInQuery(searchOf(http.env.incoming))),
      ),
  }),
  directRoute({
    ...toggles,
    method: "POST",
    summary: "The same, with the context in the body",
    body: z.object({ context: contextSchema.optional() }),
    handle: ({ context, http, body }) =>
      sendPrepared(http.env, frontendToggles(context, http.env.incoming, body.context ?? {})),
  }),
  directRoute({
    ...frontend,
    method: "GET",
    path: "/api/frontend/features/:name",
    summary: "One flag, on or off, for the context in the query",
    response: feature,
    errors: { 404: "There is no such flag, or it is server-only." },
    handle: ({ context, http, params: { name } }) =>
      tellOfBudget(http.env.outgoing, () =>
        frontendToggle(context, http.env.incoming, contextInQuery(searchOf(http.env.incoming)), name),
      ),
  }),
  ...reportRoutes(frontend, "/api/frontend/client", 200),
];
