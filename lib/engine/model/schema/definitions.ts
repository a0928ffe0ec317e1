import { z } from "zod";
import { LIMITS } from "../limits";
import { FLAG_KINDS } from "../types";
import { type Json, VALUE_TYPES } from "../values";
import { listSchema } from "./collections";
import { envVarSchema, keySchema, longTextSchema, nameSchema } from "./text";

const keysSchema = listSchema(keySchema, LIMITS.keysPerList);
const profileSchema = nameSchema.regex(
  /^[A-Za-z0-9][\w.-]*$/,
  "must be a Docker profile's name, such as search",
);

const EXPIRY_FORMS = [z.iso.date(), z.iso.datetime({ offset: true })];
const expirySchema = nameSchema.refine(
  (text) => EXPIRY_FORMS.some((form) => form.safeParse(text).success),
  "must be a date such as 2030-01-31",
);

/** A plan checks it, and names the flag when it does not fit. */
export const valueSchema = z.unknown() as z.ZodType<Json, Json>;

export const flagFieldsSchema = z
  .strictObject({
    label: nameSchema,
    description: longTextSchema,
    category: nameSchema,
    kind: z.enum(FLAG_KINDS),
    default: z.boolean(),
    requires: keysSchema,
    cascadesOff: keysSchema,
    requiredEnvVars: listSchema(envVarSchema, LIMITS.namesPerList),
    dockerProfiles: listSchema(profileSchema, LIMITS.namesPerList),
    hostedOnly: z.boolean(),
    serverOnly: z.boolean().describe("Browsers and frontend tokens get neither its key nor its value."),
    tags: listSchema(nameSchema.min(1), LIMITS.namesPerList),
    environment: nameSchema.nullable(),
    archived: z.boolean(),
    type: z
      .enum(VALUE_TYPES)
      .nullable()
      .describe("Makes the flag hold a value. Null makes it a plain switch."),
    fallback: valueSchema.describe("The value while the flag is off. Required with `type`."),
    schema: z.record(z.string(), valueSchema).nullable().describe("A JSON Schema that every value must fit."),
    owner: keySchema.nullable().describe("The team that owns it. Null clears it."),
    expiresAt: expirySchema
      .nullable()
      .describe(
        "A date, or an instant, from which it is listed as stale. It changes no answer. Null clears it.",
      ),
  })
  .partial();

export const packFieldsSchema = z
  .strictObject({ label: nameSchema, description: longTextSchema, flags: keysSchema })
  .partial();

export const categoryFieldsSchema = z
  .strictObject({ description: longTextSchema, position: z.int32() })
  .partial();

export const environmentFieldsSchema = z
  .strictObject({
    protected: z.boolean(),
    ownersApprove: z
      .boolean()
      .describe("Each team whose flag a batch reaches must approve it. Turning it on also protects."),
    position: z.int32(),
  })
  .partial();

export const workspaceFieldsSchema = z.strictObject({ label: nameSchema }).partial();
