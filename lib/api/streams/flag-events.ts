import { environmentFor } from "@/lib/auth/environment-for";
import { valuesOf } from "@/lib/engine/snapshot";
import type { Constraint } from "@/lib/engine/targeting/types";
import type { Snapshot } from "@/lib/engine/types";
import { changeBetween } from "@/lib/sdk/answer-change";
import type { EvaluatedFlag } from "@/lib/sdk/types";
import type { Context } from "@/lib/service/context";
import { evaluateFlags } from "@/lib/service/evaluate-flags";
import type { NextEvent } from "./event-stream";

/** A complete answer, then only what differs from the last one sent. */
export function flagEvents(context: Context, query: Parameters<typeof evaluateFlags>[1]): NextEvent {
  const { cache } = context.service;
  const environment = environmentFor(context.actor, query.environment);
  let sent: readonly EvaluatedFlag[] | undefined;
  let cursor = "";
  return () => {
    if (sent && cursor === cache.cursor && !dependsOnTime(cache.get(environment))) return undefined;
    const answer = evaluateFlags(context, query);
    const change = sent && changeBetween(sent, answer.flags);
    sent = answer.flags;
    cursor = cache.cursor;
    if (!change) return { name: "flags", data: answer };
    if (change.flags.length + change.removed.length === 0) return undefined;
    return { name: "change", data: { revision: answer.revision, ...change } };
  };
}

const timeDependence = new WeakMap<Snapshot, boolean>();

/** A rule with a date changes its answer without any save. */
export function dependsOnTime(snapshot: Snapshot): boolean {
  let depends = timeDependence.get(snapshot);
  if (depends === undefined) {
    const hasDate = ({ constraints = [] }: { constraints?: readonly Constraint[] }): boolean =>
      constraints.some(({ operator }) => operator.startsWith("DATE_"));
    depends =
      [...snapshot.segments.values()].some(hasDate) ||
      [...valuesOf(snapshot).states.values()].some(({ rules }) => rules.some(hasDate));
    timeDependence.set(snapshot, depends);
  }
  return depends;
}
