import { z } from "zod";
import { listStaleFlags, staleQuerySchema } from "@/lib/service/usage/list-stale-flags";
import { readUsage, usageQuerySchema } from "@/lib/service/usage/read-usage";
import { type Route, route } from "../route";
import { environmentQuery } from "../schemas/common";

const tag = "Clean-up";

const reasonSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("fully-on"), since: z.string() }),
  z.object({ type: z.literal("not-checked") }),
  z.object({ type: z.literal("expired"), since: z.string() }),
]);

export const cleanUpRoutes: Route[] = [
  route({
    method: "GET",
    path: "/api/usage/:name",
    tag,
    summary: "Read how often a flag was checked, by variant and by app",
    access: "read",
    query: usageQuerySchema.pick({ period: true }).extend(environmentQuery.shape),
    response: z.object({
      start: z.string(),
      stepHours: z.int(),
      retentionDays: z.int(),
      series: z.array(
        z.object({
          enabled: z.boolean(),
          variant: z.string().nullable(),
          total: z.number(),
          counts: z.array(z.number()).describe("One for each step from `start`."),
        }),
      ),
      apps: z.array(z.object({ app: z.string(), checks: z.number(), lastHour: z.string() })),
    }),
    errors: { 404: "There is no such flag." },
    handle: ({ context, params, query }) => readUsage(context, { ...query, flag: params.name }),
  }),
  route({
    method: "GET",
    path: "/api/stale-flags",
    tag,
    summary: "List flags that have expired, are fully on or are no longer checked, by owner",
    access: "read",
    query: staleQuerySchema,
    response: z.object({
      days: z.int(),
      environments: z.array(z.string()),
      checksUnknown: z.string().nullable().describe("Why no flag is called unchecked."),
      data: z.array(
        z.object({
          flag: z.string(),
          owner: z.string().optional(),
          reasons: z.array(reasonSchema),
          lastChecked: z.string().nullable(),
          requiredBy: z.array(z.string()),
        }),
      ),
    }),
    handle: ({ context, query }) => listStaleFlags(context, query),
  }),
];
