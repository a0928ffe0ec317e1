import { changedFlags } from "@/lib/engine/evaluate/changed-flags";
import type { Selection } from "@/lib/engine/evaluate/evaluator";
import { memo } from "@/lib/engine/model/memo";
import type { Snapshot } from "@/lib/engine/model/types";
import { withBudgetWarning } from "@/lib/engine/targeting/budget";
import { dependsOnTime } from "@/lib/engine/targeting/depends-on-time";
import { changeBetween } from "@/lib/sdk/answer-change";
import { evaluatedFlags, prepareSelection } from "@/lib/sdk/evaluated-flags";
import type { EvaluatedFlag, FlagChange } from "@/lib/sdk/types";
import type { Context } from "@/lib/service/context";
import { evaluateFlags, everyFlagIn } from "@/lib/service/sdk/evaluate-flags";
import { sdkSnapshot } from "@/lib/service/sdk/sdk-snapshot";
import { inLine, sharedSteps } from "@/lib/system/shared-steps";
import type { NextEvent } from "./event-stream";

function* selectChanged(before: Snapshot, after: Snapshot): Generator<void, Selection | undefined> {
  const keys = changedFlags(before, after);
  return keys && (yield* prepareSelection(after, keys));
}

/** What to evaluate again, found once for all the streams that go from one snapshot to the other. Undefined for all. */
const selectionsFor = memo((after: Snapshot) =>
  sharedSteps((before: Snapshot) => selectChanged(before, after)),
);

const placesIn = memo(
  (flags: Snapshot["flags"]) => new Map([...flags.keys()].map((key, place) => [key, place])),
);

/** A complete answer, then only what differs from the last one sent. */
export function flagEvents(context: Context, query: Parameters<typeof evaluateFlags>[1]): NextEvent {
  /** By each flag's place in `seen`: a map for each stream would cost several times the memory. */
  let sent: (EvaluatedFlag | undefined)[] = [];
  let seen: Snapshot | undefined;
  let who = {};

  function remember(snapshot: Snapshot, flags: readonly EvaluatedFlag[], removed: readonly string[]): void {
    const places = placesIn(snapshot.flags);
    for (const key of removed) sent[places.get(key) ?? 0] = undefined;
    for (const flag of flags) sent[places.get(flag.key) ?? 0] = flag;
    seen = snapshot;
  }

  function replace(snapshot: Snapshot, flags: readonly EvaluatedFlag[]): void {
    sent = new Array(snapshot.flags.size);
    remember(snapshot, flags, []);
  }

  async function changeSince(
    before: Snapshot,
    snapshot: Snapshot,
  ): Promise<Omit<FlagChange, "revision"> & { warning?: string }> {
    // A look with no save behind it is the heartbeat's, and is when a date may have passed.
    const selection = before === snapshot ? undefined : await selectionsFor(snapshot)(before);
    const evaluated = selection ?? (await everyFlagIn(snapshot));
    await inLine();
    const [flags, warning] = withBudgetWarning(() => evaluatedFlags(snapshot, who, evaluated));
    const places = placesIn(before.flags);
    const held = selection ? selection.map(({ key }) => sent[places.get(key) ?? 0]) : sent;
    const change = changeBetween(
      held.filter((flag) => flag !== undefined),
      flags,
    );
    if (selection) remember(snapshot, change.flags, change.removed);
    else replace(snapshot, flags);
    return { ...change, warning };
  }

  return async () => {
    const snapshot = sdkSnapshot(context, "evaluate", query.environment);
    if (!seen) {
      const answer = await evaluateFlags(context, query);
      who = answer.context;
      replace(snapshot, answer.flags);
      return { name: "flags", data: answer };
    }
    if (seen === snapshot && !dependsOnTime(snapshot)) return undefined;
    const change = await changeSince(seen, snapshot);
    if (change.flags.length + change.removed.length === 0) return undefined;
    return { name: "change", data: { revision: snapshot.revision, ...change } };
  };
}
