import { z } from "zod";
import { LIMITS } from "../limits";
import { OPERATORS } from "../targeting";
import { listSchema } from "./collections";
import { longTextSchema, nameSchema, text } from "./text";

const valuesSchema = listSchema(longTextSchema, LIMITS.valuesPerList);

/** Unleash keeps parameters as text, though its files and its users often write numbers. */
export function textOrNumber(maxLength: number): z.ZodType<string, string | number> {
  return z.union([text(maxLength), z.number().transform(String)], "must be text or a number");
}

export const segmentIdSchema = z.int32().min(0);

const constraintSchema = z.strictObject({
  contextName: nameSchema,
  operator: z.enum(OPERATORS),
  values: valuesSchema.optional(),
  value: textOrNumber(LIMITS.regexLength).optional(),
  inverted: z.boolean().optional(),
  caseInsensitive: z.boolean().optional(),
});

export const constraintsSchema = listSchema(constraintSchema, LIMITS.constraintsPerRule);

const variantSchema = z.strictObject({
  name: nameSchema,
  weight: z.int32().min(0),
  weightType: z.enum(["variable", "fix"]).optional(),
  stickiness: nameSchema.optional(),
  payload: z
    .strictObject({
      type: z.enum(["string", "number", "json", "csv"]),
      value: textOrNumber(LIMITS.parameterLength),
    })
    .optional(),
  overrides: listSchema(
    z.strictObject({ contextName: nameSchema, values: valuesSchema }),
    LIMITS.constraintsPerRule,
  ).optional(),
});

export const variantsSchema = listSchema(variantSchema, LIMITS.variantsPerRule);

const ruleSchema = z.strictObject({
  name: nameSchema,
  title: nameSchema.optional(),
  disabled: z.boolean().optional(),
  parameters: z.record(nameSchema, textOrNumber(LIMITS.parameterLength)).optional(),
  constraints: constraintsSchema.optional(),
  segments: listSchema(segmentIdSchema, LIMITS.constraintsPerRule).optional(),
  variants: variantsSchema.optional(),
});

export const rulesSchema = listSchema(ruleSchema, LIMITS.rulesPerFlag);

export const segmentFieldsSchema = z.strictObject({
  name: nameSchema.trim().min(1),
  description: longTextSchema.default(""),
  constraints: constraintsSchema,
});
