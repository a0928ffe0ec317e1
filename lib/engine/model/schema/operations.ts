import { z } from "zod";
import { LIMITS } from "../limits";
import type { Operation } from "../operations";
import { listSchema } from "./collections";
import {
  categoryFieldsSchema,
  environmentFieldsSchema,
  flagFieldsSchema,
  packFieldsSchema,
  valueSchema,
  workspaceFieldsSchema,
} from "./definitions";
import { experimentFields, rolloutFields } from "./studies";
import { rulesSchema, segmentFieldsSchema, segmentIdSchema, variantsSchema } from "./targeting";
import { envVarSchema, keySchema, longTextSchema, nameSchema } from "./text";

const environment = nameSchema.optional();
const version = z.int().min(0).optional();
const [flag, pack, workspace] = [keySchema, keySchema, keySchema];
const enabled = z.boolean();

export const stateValuesSchema = z
  .strictObject({
    enabled,
    rules: rulesSchema,
    variants: variantsSchema,
    value: valueSchema,
    source: z.enum(["local", "remote"]),
  })
  .partial();

export const operationSchema = z.discriminatedUnion("op", [
  z.strictObject({ op: z.literal("set"), flag, enabled, version, environment }),
  z.strictObject({ op: z.literal("pack"), pack, enabled, workspace: workspace.optional(), environment }),
  z.strictObject({ op: z.literal("override"), workspace, flag, enabled: enabled.nullable(), environment }),
  z.strictObject({
    op: z.literal("rules"),
    flag,
    rules: rulesSchema,
    variants: variantsSchema.optional(),
    version,
    environment,
  }),
  z.strictObject({ op: z.literal("value"), flag, value: valueSchema.optional(), version, environment }),
  z.strictObject({ op: z.literal("put"), flag, state: stateValuesSchema, environment }),
  z.strictObject({ op: z.literal("confirm"), envVar: envVarSchema, confirmed: z.boolean(), environment }),
  z.strictObject({ op: z.literal("rollout"), flag, ...rolloutFields, environment }),
  z.strictObject({
    op: z.literal("advance"),
    flag,
    percent: z.int().optional().describe("That of the next stage. Absent after the last one, to finish."),
    environment,
  }),
  z.strictObject({ op: z.literal("experiment"), flag, ...experimentFields, environment }),
  z
    .strictObject({ op: z.literal("end-study"), flag, environment })
    .describe("Ends a rollout or an experiment, and leaves the flag as it is."),
  z.strictObject({ op: z.literal("create"), flag, definition: flagFieldsSchema.optional() }),
  z.strictObject({ op: z.literal("edit"), flag, definition: flagFieldsSchema }),
  z.strictObject({ op: z.literal("delete"), flag }),
  z.strictObject({ op: z.literal("define-pack"), pack, definition: packFieldsSchema.nullable() }),
  z.strictObject({
    op: z.literal("define-segment"),
    segment: segmentIdSchema,
    definition: segmentFieldsSchema.nullable(),
    digest: nameSchema.optional(),
  }),
  z.strictObject({
    op: z.literal("define-category"),
    category: nameSchema.min(1),
    definition: categoryFieldsSchema.nullable(),
    moveTo: nameSchema.min(1).optional(),
  }),
  z.strictObject({
    op: z.literal("define-environment"),
    name: nameSchema,
    definition: environmentFieldsSchema.nullable(),
  }),
  z.strictObject({
    op: z.literal("define-workspace"),
    workspace,
    definition: workspaceFieldsSchema.nullable(),
  }),
]) satisfies z.ZodType<Operation>;

export const operationsSchema = listSchema(operationSchema, LIMITS.operations);

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const batchSchema = z.strictObject({
  environment,
  operations: operationsSchema,
  digest: nameSchema.optional(),
  comment: longTextSchema.optional(),
  at: z.iso
    .datetime({ offset: true, error: "must be a time with its offset, such as 2030-01-31T09:00:00+01:00" })
    .optional()
    .describe("Schedules the batch."),
  timeZone: nameSchema
    .refine(isTimeZone, "must be a zone such as Europe/Berlin")
    .optional()
    .describe("The zone in which `at` is shown."),
  emergency: longTextSchema
    .trim()
    .min(1, "must give the reason")
    .optional()
    .describe("An admin's reason for saving without approval."),
});

/** A batch as it is sent by itself, and not as the terms of another verb. */
export const changesSchema = batchSchema.extend({
  createTeams: z
    .boolean()
    .optional()
    .describe("For admins: an owner that is no team yet is created with no members, and not refused."),
});

/** Operations to save together. With `digest`, only if they would still do what was previewed. */
export interface Batch {
  createTeams?: boolean;
  environment?: string;
  operations: readonly Operation[];
  digest?: string;
  comment?: string;
  at?: string;
  timeZone?: string;
  emergency?: string;
}
