import { isMetric, isOutcomeValue, isUnit } from "../../engine/model/event-fields";
import type { FlagStore } from "../flag-store";

/** Records an outcome for the rollouts and experiments that watch `metric`. Never throws. */
export type Track = (metric: string, value?: number) => void;

/** One outcome for the visitor's id, and one for each other unit, such as a workspace, that a study counts them in. */
export function track({ asker, events, view }: FlagStore, metric: string, value?: number): void {
  const { userId, sessionId } = asker();
  const units = new Map([[userId ? "userId" : "sessionId", `${userId || sessionId || ""}`]]);
  // Until it has its own answer, a view holds what is left of the last context's.
  if (view().revision >= 0)
    for (const { exposures = [] } of view().values.values())
      for (const { field, unit } of exposures) units.set(field, unit);
  for (const [field, unit] of units)
    if (isMetric(metric) && isOutcomeValue(value) && isUnit(unit))
      events.next()?.outcomes.push({ metric, unit, value, field });
}
