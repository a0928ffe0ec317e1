import { unitOf } from "../../../engine/evaluate/exposure";
import { isMetric, isOutcomeValue, isUnit } from "../../../engine/model/event-fields";
import type { EventBatch } from "../../../engine/model/studies";
import { FlagRequestError } from "../../request";
import type { FlagAnswer } from "../../types";
import { isRecord, readJson } from "./json";

const MAX_EVENTS = 200;
const MAX_ID_LENGTH = 64;

/**
 * A browser says only which flags it read and what happened. Units and variants are those of `answer`, which the
 * app made for this visitor, so nobody can speak for someone else.
 */
export async function readBrowserEvents(request: Request, answer: FlagAnswer): Promise<EventBatch> {
  const body = await readJson(request);
  const { batch, exposures = [], outcomes = [] } = isRecord(body) ? body : { batch: undefined };
  if (!isUnit(batch) || batch.length > MAX_ID_LENGTH || !Array.isArray(exposures) || !Array.isArray(outcomes))
    throw new FlagRequestError(
      400,
      `Events are { batch, exposures?: [{ flag }], outcomes?: [{ metric, value?, field? }] }, with a batch of 1 to ${MAX_ID_LENGTH} characters.`,
    );
  if (exposures.length + outcomes.length > MAX_EVENTS)
    throw new FlagRequestError(413, `A batch may have at most ${MAX_EVENTS} events.`);

  const read = new Set(exposures.filter(isRecord).map(({ flag }) => flag));
  const own = new Map(answer.flags.flatMap((flag) => flag.exposures ?? []).map((each) => [each.flag, each]));
  return {
    // Under the app's token, a browser's id must not stand for one of the app's own batches.
    batch: `browser-${batch}`,
    fromBrowser: true,
    exposures: [...own.values()]
      .filter(({ flag }) => read.has(flag))
      .map(({ flag, unit, variant }) => ({ flag, unit, variant })),
    outcomes: outcomes.filter(isRecord).flatMap(({ metric, value, field = "default" }) => {
      if (!isMetric(metric) || !isOutcomeValue(value) || typeof field !== "string") return [];
      const unit = unitOf(answer.context, field);
      return unit ? [{ metric, ...unit, value }] : [];
    }),
  };
}
