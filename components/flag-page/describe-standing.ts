import type { Tone } from "@/components/ui/tones";
import { labelOf } from "@/lib/engine/definition";
import type { FlagStanding } from "@/lib/engine/flag-standing";
import type { Snapshot } from "@/lib/engine/types";

export interface Status {
  word: "On" | "Off" | "Blocked" | "By grant";
  tone: Tone;
  why: string | null;
}

function off(why: string | null): Status {
  return { word: "Off", tone: "neutral", why };
}

/** `blocked` says that the draft turns the flag on although it lacks a variable. */
export function describeStanding({ flags }: Snapshot, standing: FlagStanding, blocked = false): Status {
  const { reach, missingEnvVars, rules } = standing;
  const { reason } = reach;
  const needs = missingEnvVars.length > 0 ? `Needs ${missingEnvVars.join(", ")}` : null;
  if (reason.type === "archived") return off("Archived");
  if (reason.type === "other-environment") return off(`Limited to ${reason.environment}`);
  if (needs && (blocked || !standing.enabled))
    return { word: "Blocked", tone: blocked ? "danger" : "warning", why: needs };
  if (standing.byGrant) return { word: "By grant", tone: "accent", why: "Only for workspaces with a grant" };
  if (reason.type === "requirement")
    return off(`Off because ${labelOf(flags.get(reason.flag) ?? { key: reason.flag, label: "" })} is off`);
  if (!reach.enabled) return off(null);
  const targeted = rules > 0 ? `For those who match its ${rules === 1 ? "rule" : `${rules} rules`}` : null;
  return { word: "On", tone: "success", why: needs ?? targeted };
}
