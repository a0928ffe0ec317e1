import { z } from "zod";
import { metricSchema } from "@/lib/engine/model/schema/studies";
import { listExperiments, readExperiment } from "@/lib/service/experiments/read-experiments";
import {
  newExperimentSchema,
  startExperiment,
  stopExperiment,
  stopSchema,
} from "@/lib/service/experiments/start-and-stop";
import { studyQuerySchema } from "@/lib/service/studies/list-studies";
import { type Route, route } from "../route";
import { idOf, nextPage, saveQuery, withEnvironment } from "../schemas/common";

const tag = "Experiments";
const summarySchema = z.looseObject({
  id: z.int(),
  flag: z.string(),
  environment: z.string(),
  status: z.enum(["running", "stopped"]),
  control: z.string(),
  metrics: z.array(metricSchema),
  startedAt: z.string(),
  endedAt: z.string().nullable(),
});
const gapSchema = z.object({ difference: z.number(), lower: z.number(), upper: z.number() });
const experimentSchema = summarySchema.extend({
  sentence: z.string(),
  winner: z.string().nullable(),
  warnings: z.array(z.object({ type: z.string(), message: z.string() })),
  variants: z.array(z.object({ name: z.string(), units: z.int(), weight: z.number() })),
  mixedUnits: z.int().describe("Seen in two variants, and left out."),
  results: z
    .array(
      z.object({
        metric: z.string(),
        variant: z.string(),
        units: z.int(),
        mean: z.number().nullable(),
        ...gapSchema.partial().shape,
        lift: gapSchema.optional().describe("The same as a fraction of the control's mean."),
        verdict: z.enum(["better", "worse"]).optional(),
      }),
    )
    .describe("Absolute, against the control, whose own row has no difference."),
  looks: z.array(z.looseObject({ at: z.string() })),
});
const missing = { 404: "There is no such experiment." };

export const experimentRoutes: Route[] = [
  route({
    method: "GET",
    path: "/api/experiments",
    tag,
    summary: "List experiments, newest first",
    access: "read",
    query: studyQuerySchema.extend({ before: nextPage }),
    response: z.object({ data: z.array(summarySchema), next: z.int().nullable() }),
    handle: ({ context, query }) => listExperiments(context, query),
  }),
  route({
    method: "POST",
    path: "/api/experiments",
    tag,
    summary: "Start comparing a flag's variants",
    access: "write",
    query: saveQuery,
    body: newExperimentSchema,
    response: z.object({ id: z.int() }),
    status: 201,
    errors: { 409: "The flag is already under a rollout or an experiment." },
    handle: ({ context, query, body }) => startExperiment(context, withEnvironment(body, query)),
  }),
  route({
    method: "GET",
    path: "/api/experiments/:id",
    tag,
    summary: "Read one, with its results",
    access: "read",
    response: experimentSchema,
    errors: missing,
    handle: ({ context, params }) => readExperiment(context, idOf("experiment", params)),
  }),
  route({
    method: "POST",
    path: "/api/experiments/:id/stop",
    tag,
    summary: "Stop counting, and leave the flag as it is",
    access: "write",
    body: stopSchema,
    response: experimentSchema,
    errors: { ...missing, 409: "It has already stopped." },
    handle: ({ context, params, body }) => stopExperiment(context, idOf("experiment", params), body),
  }),
];
