import { z } from "zod";
import { LIMITS } from "@/lib/engine/model/limits";
import { listSchema } from "@/lib/engine/model/schema/collections";
import { nameSchema, text } from "@/lib/engine/model/schema/text";
import { DELIVERY_STATUSES, WEBHOOK_EVENTS, WEBHOOK_FORMATS } from "@/lib/engine/model/webhook-events";

const fields = z.strictObject({
  name: nameSchema.trim().min(1, "is required"),
  url: text(2_000)
    .trim()
    .refine(
      (url) => /^https?:\/\/\S+$/i.test(url) && URL.canParse(url),
      "must be an address such as https://example.com/hook",
    ),
  format: z.enum(WEBHOOK_FORMATS),
  events: listSchema(z.enum(WEBHOOK_EVENTS), LIMITS.namesPerList).describe("Empty means all."),
  environments: listSchema(nameSchema, LIMITS.namesPerList).describe("Empty means all."),
  teams: listSchema(nameSchema, LIMITS.namesPerList).describe(
    "Only what changes or has an effect on a flag of these teams. Empty means everything.",
  ),
  enabled: z.boolean(),
});

export const webhookEditSchema = fields.partial();
export const newWebhookSchema = webhookEditSchema.extend({ name: fields.shape.name, url: fields.shape.url });

export const webhookRefSchema = z.strictObject({ id: nameSchema });
export const deliveryRefSchema = webhookRefSchema.extend({ delivery: nameSchema });

export const deliveryFilterSchema = z
  .strictObject({ status: z.enum(DELIVERY_STATUSES), before: z.int(), limit: z.int().min(1).max(100) })
  .partial();

export type NewWebhook = z.input<typeof newWebhookSchema>;
export type WebhookRef = z.input<typeof webhookRefSchema>;
export type WebhookEdit = WebhookRef & z.input<typeof webhookEditSchema>;
export type DeliveryRef = z.input<typeof deliveryRefSchema>;
export type DeliveryQuery = WebhookRef & z.input<typeof deliveryFilterSchema>;
