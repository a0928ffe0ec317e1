import type { Evaluation } from "../engine/evaluate/evaluation";
import { evaluatorOf, type Selection } from "../engine/evaluate/evaluator";
import { forOthers } from "../engine/evaluate/for-others";
import { isForBrowsers, isListed } from "../engine/model/definition";
import { valuesOf } from "../engine/model/snapshot";
import type { Snapshot } from "../engine/model/types";
import type { ChosenVariant, EvaluatedFlag, EvaluationContext, Exposure, Json } from "./types";

interface Outcomes {
  on: EvaluatedFlag;
  /** Absent for a flag that this server does not list. */
  off: EvaluatedFlag | undefined;
  forBrowsers: boolean;
}

/** By snapshot or selection. Shared by all contexts, so that an open stream costs a pointer for each flag. */
const sharedOutcomes = new WeakMap<Snapshot | Selection, Outcomes[]>();

export function marksOf(snapshot: Snapshot, key: string): Pick<EvaluatedFlag, "forOthers"> | undefined {
  const mark = forOthers(snapshot, key);
  return mark && { forOthers: mark };
}

/** What a flag with a type gives while it is off. */
export function fallbackOf(
  snapshot: Snapshot,
  key: string,
): Pick<EvaluatedFlag, "value" | "fallback"> | undefined {
  const flag = snapshot.flags.get(key);
  return flag?.type && { value: flag.fallback, fallback: flag.fallback };
}

export function outcomesOf(snapshot: Snapshot, key: string): Outcomes {
  const version = valuesOf(snapshot).states.get(key)?.version ?? 0;
  const flag = snapshot.flags.get(key);
  const marks = marksOf(snapshot, key);
  const rest = { version, ...fallbackOf(snapshot, key), ...marks };
  return {
    on: { key, enabled: true, ...rest },
    off: flag && isListed(flag, snapshot.hosted) ? { key, enabled: false, ...rest } : undefined,
    forBrowsers: flag !== undefined && isForBrowsers(flag, snapshot.environment),
  };
}

/** Does the costly part of a first answer, flag by flag, so that a server can do it in slices. */
export function* prepareSelection(snapshot: Snapshot, keys: Iterable<string>): Generator<void, Selection> {
  const selection: Selection[number][] = [];
  const outcomes: Outcomes[] = [];
  for (const key of keys) {
    for (const node of evaluatorOf(snapshot).select([key])) {
      selection.push(node);
      outcomes.push(outcomesOf(snapshot, key));
    }
    yield;
  }
  sharedOutcomes.set(selection, outcomes);
  return selection;
}

/** Returns `plain` itself when there is nothing to add. */
export function withDetails<Flag extends EvaluatedFlag>(
  plain: Flag,
  { reason }: Evaluation,
  variant: ChosenVariant | undefined,
  value: Json | undefined,
): Flag {
  let flag: Flag =
    reason.type === "override" || reason.type === "granted" ? { ...plain, overridden: true } : plain;
  if (value !== flag.value) flag = { ...flag, value };
  if (!variant) return flag;
  // The engine's variant also holds weights and other users' ids.
  const { name, payload } = variant;
  return { ...flag, variant: payload ? { name, payload } : { name } };
}

/** A server-only requirement's key must not reach a browser, so only the server's checks report it. */
export function withExposures(
  flag: EvaluatedFlag,
  exposures: readonly Exposure[],
  isHidden: (key: string) => boolean | undefined,
): EvaluatedFlag {
  const shown = exposures.filter((exposure) => !isHidden(exposure.flag));
  return shown.length > 0 ? { ...flag, exposures: shown } : flag;
}

/** Every flag, or those selected, for one context. By default with nothing that a browser may not see. */
export function evaluatedFlags(
  snapshot: Snapshot,
  context: EvaluationContext,
  selection?: Selection,
  reader: "browser" | "server" = "browser",
): EvaluatedFlag[] {
  const outcomes = sharedOutcomes.get(selection ?? snapshot) ?? [];
  sharedOutcomes.set(selection ?? snapshot, outcomes);
  const flags: EvaluatedFlag[] = [];
  const isHidden = (key: string): boolean | undefined =>
    reader === "browser" && snapshot.flags.get(key)?.serverOnly;
  evaluatorOf(snapshot).forEach(
    context,
    (key, evaluation, variant, index, value, exposures) => {
      outcomes[index] ??= outcomesOf(snapshot, key);
      const plain = evaluation.enabled ? outcomes[index].on : outcomes[index].off;
      if (!plain || !(outcomes[index].forBrowsers || reader === "server")) return;
      const flag = withDetails(plain, evaluation, variant, value);
      flags.push(exposures ? withExposures(flag, exposures, isHidden) : flag);
    },
    selection,
  );
  return flags;
}
