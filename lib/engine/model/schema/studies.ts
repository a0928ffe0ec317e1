import { z } from "zod";
import { LIMITS } from "../limits";
import { listSchema } from "./collections";
import { constraintsSchema, segmentIdSchema } from "./targeting";
import { nameSchema } from "./text";

const name = nameSchema.min(1);

export const metricSchema = z.strictObject({
  metric: name,
  worse: z
    .enum(["higher", "lower"])
    .optional()
    .describe("By default `higher` in a rollout and `lower` in an experiment."),
  kind: z
    .enum(["share", "mean", "ratio"])
    .optional()
    .describe("By default the share of units with an outcome."),
  cap: z
    .number()
    .positive()
    .optional()
    .describe("The most that one unit's total counts for. A mean needs one."),
  per: name.optional().describe("The metric that a ratio divides by."),
  tolerance: z
    .number()
    .min(0)
    .optional()
    .describe("How much worse it may get, in its own units: 0.01 for one point of a share."),
  trustBrowsers: z.boolean().optional().describe("Counts events from browsers too, which anyone can send."),
});

export const stageSchema = z.strictObject({
  percent: z.int().min(1).max(100),
  minSeconds: z.number().min(0).max(LIMITS.stageSeconds),
  minUnits: z.int32().min(0).optional().describe("In the smaller arm."),
});

const metrics = listSchema(metricSchema, LIMITS.metricsPerStudy);

export const rolloutFields = {
  stages: listSchema(stageSchema, 100).min(1),
  metrics: metrics.optional().describe("Without any, it is a timed ramp."),
  stickiness: name.optional().describe("The context field whose value is the unit. By default `userId`."),
  groupId: name.optional().describe("By default the flag's key. Another one starts with other units."),
  constraints: constraintsSchema.optional(),
  segments: listSchema(segmentIdSchema, LIMITS.constraintsPerRule).optional(),
};

export const experimentFields = {
  control: name.describe("The variant that the others are compared with."),
  metrics: metrics.min(1).describe("The first decides the winner."),
};
