import type { Change } from "../model/changes";
import type { Rule } from "../model/targeting";
import type { Snapshot } from "../model/types";
import { constraintCaveats, flagVariantCaveats, ruleCaveats, valueCaveats } from "../targeting/caveats";
import { studyWarnings } from "./studies/study-warnings";

const SHOWN = 100;

function aboutRules(rules: readonly Rule[], flag: string, { segments }: Snapshot): string[] {
  return rules.flatMap((rule, index) => {
    if (rule.disabled) return [];
    const shared = (rule.segments ?? []).flatMap((id) => segments.get(String(id))?.constraints ?? []);
    return [...ruleCaveats(rule, flag), ...shared.flatMap(constraintCaveats)].map(
      (caveat) => `Rule ${index + 1} of '${flag}': ${caveat}.`,
    );
  });
}

function aboutChange(change: Change, next: Snapshot): string[] {
  if (change.type === "segment") {
    const { name, constraints = [] } = change.to ?? {};
    return constraints.flatMap(constraintCaveats).map((caveat) => `The segment '${name}': ${caveat}.`);
  }
  if (!("flag" in change) || change.to === null) return [];
  const { flag } = change;
  const aboutFlag = (caveats: string[]): string[] => caveats.map((caveat) => `'${flag}': ${caveat}.`);
  switch (change.type) {
    case "rules":
      return aboutRules(change.to, flag, next);
    case "variants":
      return aboutFlag(flagVariantCaveats(change.to, flag));
    case "override":
      return aboutFlag(valueCaveats("workspace", [change.workspace]));
    case "switch": {
      const state = next.values.get(change.environment)?.states.get(flag);
      if (!change.to || !state) return [];
      return [...aboutRules(state.rules, flag, next), ...aboutFlag(flagVariantCaveats(state.variants, flag))];
    }
    default:
      return [];
  }
}

/** About what a batch writes or switches on: what it means for a study, what is ignored, and where one of Unleash's SDKs answers differently. */
export function warningsOf(changes: readonly Change[], next: Snapshot): string[] {
  const warnings = [
    ...new Set([...studyWarnings(changes, next), ...changes.flatMap((change) => aboutChange(change, next))]),
  ];
  const more = warnings.length - SHOWN;
  return more > 0 ? [...warnings.slice(0, SHOWN), `And ${more.toLocaleString("en")} more.`] : warnings;
}
