import { z } from "zod";
import { LIMITS } from "../limits";
import { OPERATORS } from "../targeting/types";
import { longTextSchema, nameSchema, text } from "./text";

const valuesSchema = z.array(longTextSchema).max(LIMITS.valuesPerList);

/** Unleash keeps parameters as text, though its files and its users often write numbers. */
export function textOrNumber(maxLength: number): z.ZodType<string, string | number> {
  return z.union([text(maxLength), z.number().transform(String)], "must be text or a number");
}

export const segmentIdSchema = z.int32().min(0);

export const constraintSchema = z.strictObject({
  contextName: nameSchema,
  operator: z.enum(OPERATORS),
  values: valuesSchema.optional(),
  value: textOrNumber(LIMITS.regexLength).optional(),
  inverted: z.boolean().optional(),
  caseInsensitive: z.boolean().optional(),
});

export const constraintsSchema = z.array(constraintSchema).max(LIMITS.constraintsPerRule);

export const variantSchema = z.strictObject({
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
  overrides: z
    .array(z.strictObject({ contextName: nameSchema, values: valuesSchema }))
    .max(LIMITS.constraintsPerRule)
    .optional(),
});

export const variantsSchema = z.array(variantSchema).max(LIMITS.variantsPerRule);

export const ruleSchema = z.strictObject({
  name: nameSchema,
  title: nameSchema.optional(),
  disabled: z.boolean().optional(),
  parameters: z.record(nameSchema, textOrNumber(LIMITS.parameterLength)).optional(),
  constraints: constraintsSchema.optional(),
  segments: z.array(segmentIdSchema).max(LIMITS.constraintsPerRule).optional(),
  variants: variantsSchema.optional(),
});

export const rulesSchema = z.array(ruleSchema).max(LIMITS.rulesPerFlag);

export const segmentFieldsSchema = z.strictObject({
  name: nameSchema.trim().min(1),
  description: longTextSchema.default(""),
  constraints: constraintsSchema,
});
