import type { PlannedDraft } from "@/components/draft/plan-draft";
import { counted, flagLabel, named, packLabel } from "@/components/draft/wording";
import { reachOf } from "@/lib/engine/evaluate/audiences";
import { type FlagStanding, isOff, standingOf } from "@/lib/engine/evaluate/flag-standing";
import type { ChangeOf } from "@/lib/engine/model/changes";
import { stateOf, valuesOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { describeLimit } from "@/lib/engine/words/describe-limit";
import { describeAudience } from "@/lib/engine/words/describe-rule";
import { describeValue } from "@/lib/engine/words/describe-value";
import { matchesEveryone, valuesGiven } from "@/lib/engine/words/served-values";

export interface Note {
  text: string;
  tone: "plain" | "draft" | "warning" | "danger";
}

export const NOTE_CLASS: Record<Note["tone"], string> = {
  plain: "text-ink",
  draft: "font-medium text-accent-ink",
  warning: "text-warning",
  danger: "font-medium text-danger",
};

/** Why a flag is as it is, once the draft is applied. */
export function flagNotes(flag: Flag, { plan: { next }, switches }: PlannedDraft): Note[] {
  if (flag.archived || !next.flags.has(flag.key)) return [];
  const { enabled, rules } = stateOf(next, flag.key);
  const change = switches.get(flag.key);
  const cause = change && causeOf(next, change);
  const standing = standingOf(next, flag);
  const missing = standing.missingEnvVars;
  const restraint = restraintOf(next, standing) ?? (enabled ? undefined : requirementOff(next, flag));
  const notes: [string | false | undefined, Note["tone"]][] = [
    [missing.length > 0 && `Needs ${named(missing)}`, change?.to ? "danger" : "warning"],
    [cause, "draft"],
    [(!cause || enabled) && restraint, standing.heldOff ? "warning" : "plain"],
    [workspacesOf(next, flag, enabled), "plain"],
    [rules.length > 0 && rulesOf(next, flag, enabled), "plain"],
  ];
  return notes.flatMap(([text, tone]) => (text ? [{ text, tone }] : []));
}

function rulesOf(snapshot: Snapshot, flag: Flag, enabled: boolean): string {
  const state = stateOf(snapshot, flag.key);
  const { rules } = state;
  if (!enabled || flag.kind === "entitlement") return `Has ${counted(rules.length, "rule")}`;
  const [first, ...rest] = rules.filter((rule) => !rule.disabled);
  if (!first) return "Nobody: every rule is disabled";
  const audience = describeAudience(first, snapshot.segments);
  if (flag.type) {
    const own = `${audience} → ${valuesGiven(flag, state, first)}`;
    if (matchesEveryone(first)) return own;
    const last = rest.find(matchesEveryone);
    const between = last ? rest.indexOf(last) : rest.length;
    const others = last ? valuesGiven(flag, state, last) : `${describeValue(flag.fallback)} (fallback)`;
    return `${own}, ${between > 0 ? `${counted(between, "more rule")}, ` : ""}everyone else → ${others}`;
  }
  return rest.length > 0 ? `${audience}, or ${counted(rest.length, "more rule")}` : audience;
}

function causeOf(
  snapshot: Snapshot,
  { cause: { type, via = "" }, to }: ChangeOf<"switch">,
): string | undefined {
  if (type === "cascade") return `Off because ${flagLabel(snapshot, via)} is off`;
  if (type === "prerequisite") return `On because ${flagLabel(snapshot, via)} requires it`;
  if (type === "pack") return `${to ? "On" : "Off"} with the ${packLabel(snapshot, via)} pack`;
  return undefined;
}

/** Leaves out what the notes on its own rules and grants say, and what would not matter before it is switched on. */
function restraintOf(snapshot: Snapshot, standing: FlagStanding): string | undefined {
  const { limit, enabled, heldOff } = standing;
  const inherited = limit?.via !== undefined && (enabled || limit.type === "switch");
  if (!heldOff && !inherited && limit?.type !== "environment") return undefined;
  return describeLimit(standing, (key) => flagLabel(snapshot, key));
}

/** For a flag whose own switch is the first limit, as an entitlement's is. */
function requirementOff(snapshot: Snapshot, flag: Flag): string | undefined {
  const parent = flag.requires.find((key) => isOff(snapshot, key));
  return parent === undefined ? undefined : `Off because ${flagLabel(snapshot, parent)} is off`;
}

function workspacesOf(snapshot: Snapshot, flag: Flag, enabled: boolean): string | undefined {
  const overrides = [...(valuesOf(snapshot).overrides.get(flag.key) ?? [])];
  const asked = overrides.filter(([, value]) => value);
  const on = asked.filter(([workspace]) => reachOf(snapshot, flag.key, workspace).reach !== "nobody").length;
  if (flag.kind === "entitlement") {
    if (asked.length === 0) return "Not granted to any workspace";
    if (!enabled) return `${counted(asked.length, "grant")} on hold`;
    return `Granted to ${counted(asked.length, "workspace")}${on < asked.length ? `, on for ${on}` : ""}`;
  }
  const off = overrides.length - asked.length;
  if (on === 0) return off > 0 ? `Off for ${counted(off, "workspace")}` : undefined;
  return `On for ${counted(on, "workspace")}${off > 0 ? `, off for ${off}` : ""}`;
}
