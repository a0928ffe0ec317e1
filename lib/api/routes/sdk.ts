import { z } from "zod";
import { isFlagyardError } from "@/lib/engine/model/errors";
import { parseJson } from "../parse-json";
import { sendPrepared } from "../prepared-answer";
import { directRoute, type Route, route } from "../route";
import { environmentQuery } from "../schemas/common";
import { sdkFlags } from "../sdk-flags";
import { flagEvents } from "../streams/flag-events";

const contextSchema = z.string().transform((text, check): unknown => {
  try {
    return parseJson(text, "The context");
  } catch (error) {
    if (isFlagyardError(error) && error.code === "too_large") throw error;
    check.addIssue({ code: "custom", message: 'must be JSON, such as {"userId":"42"}' });
  }
});

const common = {
  method: "GET",
  tag: "SDK",
  access: "evaluate",
  sdk: true,
  query: environmentQuery.extend({
    context: contextSchema.optional().describe("Who to evaluate for, as JSON."),
  }),
} as const;

export const sdkRoutes: Route[] = [
  directRoute({
    ...common,
    path: "/api/sdk/flags",
    summary: "Every flag, evaluated for one context",
    response: z.looseObject({
      environment: z.string(),
      revision: z.int(),
      flags: z.array(
        z.looseObject({
          key: z.string(),
          enabled: z.boolean(),
          value: z.unknown().optional().describe("Only on a flag with a type."),
          fallback: z
            .unknown()
            .optional()
            .describe("Beside `value`: what the flag gives wherever it is off."),
          version: z.int(),
          forOthers: z
            .enum(["on", "off", "default"])
            .optional()
            .describe("Only where the answer depends on who asks: what to show another caller meanwhile."),
          exposures: z
            .array(z.looseObject({ flag: z.string(), unit: z.string(), variant: z.string().optional() }))
            .optional()
            .describe(
              "What to send to /api/sdk/events when this flag is read. Only under a rollout or an experiment.",
            ),
        }),
      ),
      marked: z.literal(true).describe("A flag without `forOthers` is the same for everyone."),
      warning: z
        .string()
        .optional()
        .describe("Set when the token does not belong in a browser, or the context was too costly to check."),
    }),
    errors: { 304: "The values are those that If-None-Match names." },
    handle: ({ context, query, http }) => sendPrepared(http.env, sdkFlags(context, query)),
  }),
  route({
    ...common,
    path: "/api/sdk/flags/stream",
    summary: "The same, then each change",
    description: "A `flags` event, then a `change` event for each save that affects this context.",
    response: "text/event-stream",
    handle: ({ context, query, http, streams }) =>
      streams.open(http, context.actor, "evaluate", flagEvents(context, query)),
  }),
];
