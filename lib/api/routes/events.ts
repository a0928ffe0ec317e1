import { z } from "zod";
import { eventBatchSchema } from "@/lib/service/events/batch-schema";
import { receiveEvents } from "@/lib/service/events/receive-events";
import { listSeenMetrics } from "@/lib/service/events/seen-metrics";
import { type Route, route } from "../route";
import { environmentQuery } from "../schemas/common";

export const eventRoutes: Route[] = [
  route({
    method: "POST",
    path: "/api/sdk/events",
    tag: "SDK",
    summary: "Report exposures and outcomes",
    description:
      "Up to 10,000 events. They are stored before the answer. After a 503, send the same batch again.",
    access: "evaluate",
    sdk: true,
    query: environmentQuery,
    body: eventBatchSchema,
    response: z.object({ accepted: z.literal(true) }),
    status: 202,
    async handle({ context, query, body }) {
      await receiveEvents(context, { ...query, ...body });
      return { accepted: true };
    },
  }),
  route({
    method: "GET",
    path: "/api/metric-names",
    tag: "Experiments",
    summary: "List the names that outcomes were sent under in the last 7 days",
    access: "read",
    query: environmentQuery,
    response: z.object({
      data: z.array(z.object({ metric: z.string(), lastSeenAt: z.string(), onlyFromBrowsers: z.boolean() })),
    }),
    handle: async ({ context, query }) => ({ data: await listSeenMetrics(context, query) }),
  }),
];
