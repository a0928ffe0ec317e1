import type { Change } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import type { WebhookMessage } from "@/lib/engine/model/webhook-events";
import { changeParts, headlineOf } from "@/lib/engine/words/describe-change";
import { describeEffect } from "@/lib/engine/words/describe-effect";
import { effectTrees } from "@/lib/engine/words/effect-trees";
import type { Tense } from "@/lib/engine/words/tense";

const PLAN_LENGTH = 1_000;
export const MAX_CHANGES = 50;
export const COMMENT_LENGTH = 2_000;
const CHANGES_BYTES = 40_000;
const EFFECTS_BYTES = 15_000;
const VALUES_BYTES = 2_000;

const sizeOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…`;
}

/** As many of the first changes as fit, each with a sentence. Large values are left out. */
export function firstChanges(changes: readonly Change[], tense: Tense): WebhookMessage["data"]["changes"] {
  let bytes = 0;
  return changes
    .slice(0, MAX_CHANGES)
    .map((change) => {
      const { from, to, ...rest } = change;
      const parts = changeParts(change, { tense });
      const sentence = headlineOf(parts);
      // Whoever is asked to approve a rollout approves its whole plan.
      const text =
        change.type === "study" && !from
          ? `${sentence}: ${clip(parts.details.join("; "), PLAN_LENGTH)}`
          : sentence;
      return {
        ...rest,
        ...(sizeOf([from, to]) <= VALUES_BYTES ? { from, to } : { valuesOmitted: true }),
        text,
      };
    })
    .filter((change) => {
      bytes += sizeOf(change);
      return bytes <= CHANGES_BYTES;
    });
}

/** Each with a sentence. `effects` are the first of a plan's, which has causes before what follows from them. */
export function firstEffects(
  effects: readonly Effect[],
  tense: Tense,
): NonNullable<WebhookMessage["data"]["effects"]> {
  let bytes = 0;
  return [...effectTrees(effects).values()]
    .flat(2)
    .map(({ effect, cause }) => ({
      ...effect,
      ...(sizeOf([effect.value, effect.values, effect.fallback]) > VALUES_BYTES && {
        value: undefined,
        values: undefined,
        fallback: undefined,
        valuesOmitted: true,
      }),
      text: `In ${effect.environment}, ${describeEffect(effect, cause, undefined, tense)}`,
    }))
    .filter((effect) => {
      bytes += sizeOf(effect);
      return bytes <= EFFECTS_BYTES;
    });
}
