import { measures } from "@/lib/engine/evaluate/exposure";
import { valuesOf } from "@/lib/engine/model/snapshot";
import type { Constraint, Rule, Variant } from "@/lib/engine/model/targeting";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { totalWeight, variantStickiness } from "@/lib/engine/targeting/variants";
import { FEATURE_TYPE, type Feature, IMPRESSION_TAG, type Strategy } from "./features";
import { strictConstraint, strictStrategy } from "./strict-spelling";
import { payloadFor, VALUE_VARIANT } from "./value-variant";

const EVERYONE: Rule = { name: "default" };

/** Every field is written out, since SDKs in typed languages differ in what they let a server omit. */
export function spellConstraint(constraint: Constraint): Constraint {
  return { values: [], inverted: false, caseInsensitive: false, ...strictConstraint(constraint) };
}

/** SDKs differ in where they look for a variant's stickiness, so it stands on each. */
function spellVariants(variants: readonly Variant[], ruleStickiness?: string): Variant[] {
  const stickiness = variantStickiness(variants, ruleStickiness);
  return variants.map((variant) => ({ ...variant, stickiness }));
}

function inWorkspaces(operator: "IN" | "NOT_IN", values: string[]): Constraint[] {
  return values.length === 0 ? [] : [{ contextName: "workspace", operator, values: values.sort() }];
}

/** A flag without its requirements: its switch, rules, overrides and grants as strategies. */
export function ownFeature(snapshot: Snapshot, flag: Flag, inlineSegments: boolean): Feature {
  const { states, overrides } = valuesOf(snapshot);
  const state = states.get(flag.key);
  const { enabled = false, rules = [], variants = [] } = state ?? {};
  const { type } = flag;
  const withValues = (given: readonly Variant[]): readonly Variant[] =>
    type ? given.map((variant) => ({ ...variant, payload: payloadFor(type, flag, state, variant) })) : given;
  const on: string[] = [];
  const off: string[] = [];
  for (const [workspace, value] of overrides.get(flag.key) ?? []) (value ? on : off).push(workspace);

  function toStrategy(rule: Rule, added: Constraint[]): Strategy {
    const { parameters = {}, constraints = [], segments = [] } = rule;
    const inlined = inlineSegments
      ? segments.flatMap((id) => snapshot.segments.get(String(id))?.constraints ?? [])
      : [];
    return {
      ...strictStrategy(rule, flag.key),
      constraints: [...added, ...constraints, ...inlined].map(spellConstraint),
      ...(segments.length > 0 && !inlineSegments && { segments }),
      variants: spellVariants(withValues(rule.variants ?? []), parameters.stickiness),
    };
  }
  const canMatch = ({ disabled, segments = [] }: Rule): boolean =>
    !disabled && segments.every((id) => snapshot.segments.has(String(id)));
  const isEntitlement = flag.kind === "entitlement";
  const forWorkspaces = on.length === 0 ? [] : [toStrategy(EVERYONE, inWorkspaces("IN", on))];
  // Where overrides keep a switched-off flag enabled, its rules must not come along.
  const forOthers =
    isEntitlement || (!enabled && on.length > 0)
      ? []
      : (rules.length === 0 ? [EVERYONE] : rules.filter(canMatch)).map((rule) =>
          toStrategy(rule, inWorkspaces("NOT_IN", off)),
        );
  const strategies = [...forWorkspaces, ...forOthers];
  const isHere = flag.environment === null || flag.environment === snapshot.environment;
  return {
    name: flag.key,
    type: FEATURE_TYPE[flag.kind],
    description: flag.description,
    // An SDK reads an enabled flag without strategies as on for everyone.
    enabled: isHere && strategies.length > 0 && (enabled || (!isEntitlement && on.length > 0)),
    project: "default",
    stale: false,
    impressionData: flag.tags.includes(IMPRESSION_TAG) || measures(state?.study),
    strategies,
    // SDKs turn to these when the matching strategy has none, so they also serve overrides and grants.
    variants: spellVariants(withValues(type && totalWeight(variants) <= 0 ? [VALUE_VARIANT] : variants)),
  };
}
