import type { Study } from "./studies";
import type { Rule, Segment, Variant } from "./targeting";
import type { Category, Environment, FlagDefinition, Pack, Source, StateValues, Workspace } from "./types";
import type { Json } from "./values";

export interface Cause {
  type: "direct" | "pack" | "cascade" | "prerequisite";
  /** The pack, or the flag that dragged this one along. */
  via?: string;
}

export const DIRECT: Cause = { type: "direct" };

interface Transition<Type extends string, Value> {
  type: Type;
  from: Value;
  to: Value;
  cause: Cause;
}

export type StateChange = { flag: string; environment: string } & (
  | Transition<"switch", boolean>
  | Transition<"rules", readonly Rule[]>
  | Transition<"variants", readonly Variant[]>
  | Transition<"source", Source>
  /** A side that is absent has no value. */
  | { type: "value"; from?: Json; to?: Json; cause: Cause }
  /** Without `from` it starts, without `to` it ends, and with both a rollout moves to a later stage. */
  | { type: "study"; from?: Study; to?: Study; cause: Cause }
);

export type OverrideChange = {
  flag: string;
  environment: string;
  workspace: string;
  /** Marks a grant or a withdrawal. */
  entitlement?: true;
} & Transition<"override", boolean | null>;

export interface RecordedDefinition extends FlagDefinition {
  /** Only on the `from` of a deletion: what the flag held, so that a revert can bring it back. */
  states?: (StateValues & { environment: string })[];
}

export type DefinitionChange = { flag: string } & Transition<"definition", RecordedDefinition | null>;

export type CatalogueChange = { key: string } & (
  | Transition<"pack", Pack | null>
  | Transition<"segment", Segment | null>
  | Transition<"category", Category | null>
  | Transition<"environment", Environment | null>
  | Transition<"workspace", Workspace | null>
);

/** `key` is the name of an environment variable. */
export type ConfirmationChange = { key: string; environment: string } & Transition<"confirmation", boolean>;

export type Change = StateChange | OverrideChange | DefinitionChange | CatalogueChange | ConfirmationChange;
export type ChangeOf<Type extends Change["type"]> = Extract<Change, { type: Type }>;

/** Who saved, and when. */
export interface Stamp {
  at: string;
  actor: string;
  /** The writer's mode, which decides where a new `hostedOnly` flag starts. */
  hosted: boolean;
}

export interface Revision extends Stamp {
  revision: number;
  changes: readonly Change[];
}

export const STATE_FIELD = {
  switch: "enabled",
  rules: "rules",
  variants: "variants",
  source: "source",
  value: "value",
  study: "study",
} as const satisfies Record<StateChange["type"], keyof StateValues>;

export const CATALOGUE_FIELD = {
  pack: "packs",
  segment: "segments",
  category: "categories",
  environment: "environments",
  workspace: "workspaces",
} as const satisfies Record<CatalogueChange["type"], string>;

export function isStateChange(change: Change): change is StateChange {
  return change.type in STATE_FIELD;
}

export function changesOfType<Type extends Change["type"]>(
  changes: readonly Change[],
  type: Type,
): ChangeOf<Type>[] {
  return changes.filter((change): change is ChangeOf<Type> => change.type === type);
}

/** The flag, pack or other thing that a change is about. */
export function subjectOf(change: Change): string {
  return "flag" in change ? change.flag : change.key;
}

export function isAskedFor(cause: Cause): boolean {
  return cause.type === "direct" || cause.type === "pack";
}

/** The changes whose subject is a flag. */
export const FLAG_CHANGE_TYPES = [
  "switch",
  "rules",
  "variants",
  "value",
  "study",
  "source",
  "override",
  "definition",
] as const satisfies Change["type"][];

export const CHANGE_TYPES = [
  ...FLAG_CHANGE_TYPES,
  "pack",
  "segment",
  "category",
  "environment",
  "workspace",
  "confirmation",
] as const satisfies Change["type"][];
