import { z } from "zod";
import { emailSchema } from "@/lib/access/account-schemas";
import { listSchema } from "@/lib/engine/model/schema/collections";
import { keySchema, nameSchema } from "@/lib/engine/model/schema/text";

const MAX_MEMBERS = 1000;

export const teamNameSchema = z.strictObject({ name: keySchema });

export const teamFieldsSchema = z
  .strictObject({
    members: listSchema(emailSchema, MAX_MEMBERS).describe("Every member's email address."),
    group: nameSchema.min(1).nullable().describe("The single sign-on group that fills it. Null clears it."),
  })
  .partial();

export const teamInputSchema = teamFieldsSchema.extend(teamNameSchema.shape);
export type TeamInput = z.input<typeof teamInputSchema>;

export const teamSchema = z.object({
  name: z.string(),
  group: z.string().nullable(),
  members: z.array(z.string()).describe("Email addresses."),
  fromGroup: z.array(z.string()).describe("The members who joined through the group, and leave with it."),
  flags: z.int().describe("How many flags it owns, archived ones too."),
});
export type Team = z.output<typeof teamSchema>;
