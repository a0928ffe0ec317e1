import { canonicalJson } from "../model/canonical-json";
import type { Change } from "../model/changes";
import type { Effect } from "../model/effects";
import { describeChange } from "../words/describe-change";
import { describeEffect } from "../words/describe-effect";
import { digestOf, digestOfLists, withoutCause } from "./digest";
import type { Plan } from "./plan";
import { unseenIn010 } from "./released-plan";

const NAMED_AT_MOST = 3;

/** A plan as someone saw it. Release 0.1.0 showed no effects. */
export interface Agreed {
  digest: string;
  changes: readonly Change[];
  effects: readonly Effect[] | null;
}

function listSome<Item>(items: readonly Item[], describe: (item: Item) => string): string {
  const rest = items.length > NAMED_AT_MOST ? ` And ${items.length - NAMED_AT_MOST} more.` : "";
  return items.slice(0, NAMED_AT_MOST).map(describe).join(" ") + rest;
}

function others<Item>(
  items: readonly Item[],
  known: readonly Item[],
  essence: (item: Item) => object,
): Item[] {
  const seen = new Set(known.map((item) => canonicalJson(essence(item))));
  return items.filter((item) => !seen.has(canonicalJson(essence(item))));
}

function listChanges(changes: readonly Change[], known: readonly Change[]): string {
  return listSome(others(changes, known, withoutCause), (change) =>
    describeChange(change, { tense: "planned" }),
  );
}

function listEffects(effects: readonly Effect[], known: readonly Effect[] = []): string {
  return listSome(
    others(effects, known, (effect) => ({ ...effect, via: undefined })),
    (effect) => `${describeEffect({ ...effect, via: undefined })} in ${effect.environment}.`,
  );
}

function isSame({ digest, effects }: Agreed, planned: Plan): boolean {
  const { changes, blocked, kept, workspaceEffects } = planned;
  return (
    digest ===
    (effects
      ? digestOf(planned)
      : digestOfLists([changes.map(withoutCause), blocked, kept, workspaceEffects]))
  );
}

/** In words, how a plan differs from the one that was agreed. Null when it does not. */
export function describeDrift(agreed: Agreed, planned: Plan): string | null {
  if (isSame(agreed, planned)) {
    const unseen = agreed.effects ? "" : listEffects(unseenIn010(planned));
    return unseen ? `It dates from before reviews showed effects, so nobody has seen these: ${unseen}` : null;
  }
  const missing = [...new Set(planned.blocked.flatMap(({ missingEnvVars }) => missingEnvVars))];
  const labelled = (label: string, list: string): string => list && `${label}: ${list}`;
  const joined = (...parts: string[]): string => parts.filter(Boolean).join(" ");
  const effects = agreed.effects ?? planned.effects;
  return (
    joined(
      labelled("New in its plan", listChanges(planned.changes, agreed.changes)),
      labelled("No longer in its plan", listChanges(agreed.changes, planned.changes)),
      missing.length > 0 ? `It is blocked until ${missing.join(", ")} is set.` : "",
    ) ||
    joined(
      labelled("New among its effects", listEffects(planned.effects, effects)),
      labelled("No longer among its effects", listEffects(effects, planned.effects)),
    ) ||
    "A segment, rule or override that its effects rest on has changed."
  );
}
