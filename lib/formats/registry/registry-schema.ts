import { z } from "zod";
import { flagFieldsSchema, packFieldsSchema } from "@/lib/engine/schema/definitions";
import { keySchema } from "@/lib/engine/schema/text";
import { FILE_LIMITS } from "../limits";

export const registrySchema = z.strictObject({
  $schema: z.string().optional(),
  flags: z
    .map(keySchema, flagFieldsSchema.omit({ archived: true }))
    .max(FILE_LIMITS.flags)
    .default(() => new Map()),
  packs: z
    .map(keySchema, packFieldsSchema)
    .max(FILE_LIMITS.packs)
    .default(() => new Map()),
});

export type RegistryFile = z.output<typeof registrySchema>;
