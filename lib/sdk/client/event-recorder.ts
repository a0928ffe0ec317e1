import { type Exposure, unitOf } from "../../engine/evaluate/exposure";
import { isMetric, isOutcomeValue } from "../../engine/model/event-fields";
import type { EventBatch } from "../../engine/model/studies";
import type { EvaluationContext } from "../types";
import type { EventQueue } from "./event-queue";

const REMEMBERED = 50_000;

/** One outcome for each field by which units are counted. Throws for one that the server would refuse. */
export function outcomesOf(
  fields: readonly string[],
  metric: string,
  context: EvaluationContext,
  value: number | undefined,
): NonNullable<EventBatch["outcomes"]> {
  if (!isMetric(metric)) throw new TypeError("Its metric is not a name of 1 to 400 characters.");
  if (!isOutcomeValue(value)) throw new TypeError(`The value of '${metric}' is not a finite number.`);
  const units = (fields.length > 0 ? fields : ["default"]).flatMap((field) => unitOf(context, field) ?? []);
  // The default stickiness may be a field that another study names.
  const byField = new Map(units.map((unit) => [unit.field, { metric, ...unit, value }]));
  if (byField.size > 0) return [...byField.values()];
  const wanted = fields.filter((field) => field !== "default").join(" or ") || "userId or sessionId";
  throw new TypeError(`The context of '${metric}' has no ${wanted} of 1 to 1,000 characters.`);
}

/** Queues each exposure once, as far as it remembers. The server ignores one that comes again. */
export function exposureRecorder(queue: EventQueue): (exposures: readonly Exposure[]) => void {
  let recent = new Set<string>();
  let older = new Set<string>();

  return (exposures) => {
    for (const { flag, study, variant, unit } of exposures) {
      // A unit that is seen in a second variant is news.
      const id = `${flag}\0${study}\0${variant}\0${unit}`;
      if (recent.has(id)) continue;
      const forget = (): void => {
        recent.delete(id);
        older.delete(id);
      };
      if (!older.has(id) && !queue.addExposure({ flag, unit, variant }, forget)) continue;
      if (recent.size >= REMEMBERED) [older, recent] = [recent, new Set()];
      recent.add(id);
    }
  };
}
