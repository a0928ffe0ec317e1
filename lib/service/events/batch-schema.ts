import { z } from "zod";
import { listSchema } from "@/lib/engine/model/schema/collections";
import { nameSchema } from "@/lib/engine/model/schema/text";

const MAX_EVENTS = 10_000;
/** An id is only ever hashed, so it may hold any character. */
const id = z.string().min(1).max(1_000);

export function sizeOf(batch: { exposures?: unknown[]; outcomes?: unknown[] }): number {
  return (batch.exposures?.length ?? 0) + (batch.outcomes?.length ?? 0);
}

// Not strict: a newer SDK may say more than this server knows.
export const eventBatchSchema = z
  .object({
    batch: id.describe("Your own name for this batch, such as a UUID. The same one again counts once."),
    environment: nameSchema.optional(),
    exposures: listSchema(
      z.object({
        flag: z.string(),
        unit: id,
        variant: z
          .string()
          .optional()
          .describe("In an experiment. Without it, the one that the id gets now."),
      }),
      MAX_EVENTS,
    ).optional(),
    outcomes: listSchema(
      z.object({
        metric: nameSchema.min(1),
        unit: id,
        value: z.number().optional().describe("1 by default."),
        field: z.string().optional().describe("The context field that `unit` came from."),
      }),
      MAX_EVENTS,
    ).optional(),
    fromBrowser: z.boolean().optional().describe("For a server that passes a browser's events on."),
  })
  .refine((batch) => sizeOf(batch) <= MAX_EVENTS, {
    path: ["outcomes"],
    message: `must be at most ${MAX_EVENTS.toLocaleString("en")} together with the exposures`,
  });
export type SentBatch = z.input<typeof eventBatchSchema>;
