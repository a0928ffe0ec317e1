import { hash } from "node:crypto";
import { evaluatorOf } from "@/lib/engine/evaluate";
import type { ChosenVariant, Evaluation } from "@/lib/engine/evaluation";
import type { EvaluationContext } from "@/lib/engine/targeting/types";
import type { Snapshot } from "@/lib/engine/types";

/** One flag's entry in a protocol's list, or undefined to leave it out. */
export type Entry = (
  snapshot: Snapshot,
  key: string,
  evaluation: Evaluation,
  variant: ChosenVariant | undefined,
) => object | undefined;

interface Fragment {
  evaluation: Evaluation;
  variant: ChosenVariant | undefined;
  json: string | undefined;
  high: number;
  low: number;
}

/**
 * Lists every flag for a context. A flag has few outcomes, so each is serialised and hashed once for a snapshot,
 * and an answer's ETag is the sum of its entries' hashes.
 */
export function evaluatedList(
  entry: Entry,
): (snapshot: Snapshot, context: EvaluationContext) => { etag: string; json(): string } {
  const fragmentsBySnapshot = new WeakMap<Snapshot, Fragment[][]>();
  return (snapshot, context) => {
    const fragments = fragmentsBySnapshot.get(snapshot) ?? [];
    fragmentsBySnapshot.set(snapshot, fragments);
    const entries: string[] = [];
    let high = 0;
    let low = 0;
    evaluatorOf(snapshot).forEach(context, (key, evaluation, variant, index) => {
      fragments[index] ??= [];
      let fragment = find(fragments[index], evaluation, variant);
      if (!fragment) {
        fragment = toFragment(evaluation, variant, entry(snapshot, key, evaluation, variant));
        fragments[index].push(fragment);
      }
      if (fragment.json === undefined) return;
      entries.push(fragment.json);
      high = (high + fragment.high) | 0;
      low = (low + fragment.low) | 0;
    });
    return {
      etag: `W/"${(high >>> 0).toString(36)}-${(low >>> 0).toString(36)}"`,
      json: () => `[${entries.join(",")}]`,
    };
  };
}

function find(
  known: Fragment[],
  evaluation: Evaluation,
  variant: ChosenVariant | undefined,
): Fragment | undefined {
  for (const fragment of known)
    if (fragment.evaluation === evaluation && fragment.variant === variant) return fragment;
  return undefined;
}

function toFragment(evaluation: Evaluation, variant: ChosenVariant | undefined, entry?: object): Fragment {
  const json = entry && JSON.stringify(entry);
  const digest = json === undefined ? undefined : hash("sha256", json, "buffer");
  return { evaluation, variant, json, high: digest?.readInt32LE(0) ?? 0, low: digest?.readInt32LE(4) ?? 0 };
}
