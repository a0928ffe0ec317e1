import type { ChosenVariant, Evaluation } from "@/lib/engine/evaluate/evaluation";
import type { EvaluationNode } from "@/lib/engine/evaluate/evaluation-node";
import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import type { Exposure } from "@/lib/engine/evaluate/exposure";
import { valuesOf } from "@/lib/engine/model/snapshot";
import type { EvaluationContext } from "@/lib/engine/model/targeting";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { withBudgetWarning } from "@/lib/engine/targeting/budget";
import { inLine, sharedSteps } from "@/lib/system/shared-steps";
import { type EncodedList, type Fragment, listOf, merged, NOTHING, toFragment } from "./list-fragment";

/** One flag's entry in a protocol's list, or undefined to leave it out. It may read that flag's definition and state. */
export type Entry = (
  snapshot: Snapshot,
  key: string,
  evaluation: Evaluation,
  variant: ChosenVariant | undefined,
  exposures?: readonly Exposure[],
) => object | undefined;

interface Options {
  /** Whatever else the entry reads from the snapshot. When that changes, the flag is serialised again. */
  alsoReads?(snapshot: Snapshot, key: string): string | undefined;
  /** An entry with exposures names its caller, so it is serialised for each one. */
  withExposures?: boolean;
}

interface Outcome {
  evaluation: Evaluation;
  variant: ChosenVariant | undefined;
  fragment: Fragment;
}

/** A flag whose answer depends on who asks. */
interface Slot {
  /** The constant flags since the last slot, if they are many. */
  longRun: Fragment | undefined;
  /** Those flags if they are few. Each outcome begins with them, which saves a copy for each slot. */
  shortRun: Fragment;
  outcomes: Outcome[];
}

export interface EvaluatedList extends EncodedList {
  warning?: string;
}

/** How many new entries one caller serialises before the next has a turn. */
const BATCH = 100;
/** A longer run is copied by itself, so that it is not held once for each outcome. */
const SHORT_RUN_BYTES = 1_024;

/**
 * Lists the flags that `keysOf` gives, for a context. A flag has few outcomes, so each is serialised and hashed once,
 * until a save touches the flag. Those that are the same for everyone are evaluated and joined once for a snapshot.
 */
export function evaluatedList(
  keysOf: (snapshot: Snapshot) => Iterable<string>,
  entry: Entry,
  { alsoReads, withExposures = false }: Options = {},
): (snapshot: Snapshot, context: EvaluationContext) => Promise<EvaluatedList> {
  const byState = new WeakMap<object, { flag: Flag | undefined; read: unknown; outcomes: Outcome[] }>();

  function outcomesOf(snapshot: Snapshot, key: string): Outcome[] {
    const [flag, state] = [snapshot.flags.get(key), valuesOf(snapshot).states.get(key)];
    const read = alsoReads?.(snapshot, key);
    const known = state && byState.get(state);
    if (known && known.flag === flag && known.read === read) return known.outcomes;
    const outcomes: Outcome[] = [];
    if (state) byState.set(state, { flag, read, outcomes });
    return outcomes;
  }

  function encode(
    snapshot: Snapshot,
    key: string,
    evaluation: Evaluation,
    variant?: ChosenVariant,
  ): Fragment {
    const known = outcomesOf(snapshot, key);
    const same = known.find((each) => each.variant === variant && isSame(each.evaluation, evaluation));
    if (same) return same.fragment;
    return add(known, {
      evaluation,
      variant,
      fragment: toFragment(entry(snapshot, key, evaluation, variant)),
    });
  }

  const prepared = sharedSteps(function* (snapshot: Snapshot) {
    const evaluator = evaluatorOf(snapshot);
    const selection: EvaluationNode[] = [];
    const slots: Slot[] = [];
    let run: Fragment[] = [];
    for (const key of keysOf(snapshot)) {
      for (const node of evaluator.select([key])) {
        const constant = evaluator.constantAnswer(key);
        if (constant) {
          run.push(encode(snapshot, key, constant));
          continue;
        }
        // The costly part of a first answer, done here in slices.
        alsoReads?.(snapshot, key);
        selection.push(node);
        slots.push(slotAfter(merged(run)));
        run = [];
      }
      yield;
    }
    return { selection, slots, last: merged(run) };
  });

  return async (snapshot, context) => {
    const { selection, slots, last } = await prepared(snapshot);
    const chosen: Fragment[] = [];
    const missing: (() => void)[] = [];
    const [, warning] = withBudgetWarning(() =>
      evaluatorOf(snapshot).forEach(
        context,
        (key, evaluation, variant, index, _value, exposures) => {
          const slot = slots[index] as Slot;
          if (slot.longRun) chosen.push(slot.longRun);
          const own = withExposures ? exposures : undefined;
          const fragment = own ? undefined : find(slot.outcomes, evaluation, variant);
          if (!fragment) makeLater(slot, key, evaluation, variant, own);
          else if (fragment !== NOTHING) chosen.push(fragment);
        },
        selection,
      ),
    );
    for (const [count, make] of missing.entries()) {
      if (count % BATCH === BATCH - 1) await inLine();
      make();
    }
    chosen.push(last);
    return { warning, ...listOf(chosen) };

    function makeLater(
      { shortRun, outcomes }: Slot,
      key: string,
      evaluation: Evaluation,
      variant: ChosenVariant | undefined,
      exposures: readonly Exposure[] | undefined,
    ): void {
      const place = chosen.push(NOTHING) - 1;
      const make = (): Fragment => {
        if (exposures)
          return merged([shortRun, toFragment(entry(snapshot, key, evaluation, variant, exposures))]);
        // Another caller may have made it meanwhile.
        const known = find(outcomes, evaluation, variant);
        if (known) return known;
        const fragment = merged([shortRun, encode(snapshot, key, evaluation, variant)]);
        return add(outcomes, { evaluation, variant, fragment });
      };
      missing.push(() => {
        chosen[place] = make();
      });
    }
  };
}

function slotAfter(run: Fragment): Slot {
  const isLong = run.bytes.length > SHORT_RUN_BYTES;
  return { longRun: isLong ? run : undefined, shortRun: isLong ? NOTHING : run, outcomes: [] };
}

/** Some answers are made anew for each snapshot. */
function isSame(a: Evaluation, b: Evaluation): boolean {
  if (a === b) return true;
  if (a.enabled !== b.enabled || a.reason.type !== b.reason.type) return false;
  return a.reason.type !== "rule" || b.reason.type !== "rule" || a.reason.index === b.reason.index;
}

/** Within a snapshot, the same answer is the same object. */
function find(known: Outcome[], evaluation: Evaluation, variant?: ChosenVariant): Fragment | undefined {
  for (const outcome of known)
    if (outcome.evaluation === evaluation && outcome.variant === variant) return outcome.fragment;
  return undefined;
}

function add(known: Outcome[], outcome: Outcome): Fragment {
  known.push(outcome);
  return outcome.fragment;
}
