import type { Metric, RolloutPlan } from "./studies";
import type { Rule, Segment, Variant } from "./targeting";
import type { Category, Environment, FlagFields, Pack, StateValues, Workspace } from "./types";
import type { Json } from "./values";

interface InEnvironment {
  /** Defaults to the snapshot's. */
  environment?: string;
}

/** `worse` is "higher" in a rollout and "lower" in an experiment, unless it is given. */
export type MetricInput = Omit<Metric, "worse"> & Partial<Pick<Metric, "worse">>;

export type StudyOperation = InEnvironment & { flag: string } & (
    | ({ op: "rollout"; metrics?: readonly MetricInput[] } & Pick<RolloutPlan, "stages"> &
        Partial<Omit<RolloutPlan, "metrics">>)
    /** `percent` is the next stage's, so that no step is taken twice. Absent after the last stage. */
    | { op: "advance"; percent?: number }
    | { op: "experiment"; control: string; metrics: readonly MetricInput[] }
    /** Leaves the rules and the switch as they are. */
    | { op: "end-study" }
  );

export type StateOperation = InEnvironment &
  (
    | { op: "set"; flag: string; enabled: boolean; version?: number }
    | { op: "pack"; pack: string; enabled: boolean; workspace?: string }
    | { op: "override"; workspace: string; flag: string; enabled: boolean | null }
    | { op: "rules"; flag: string; rules: readonly Rule[]; variants?: readonly Variant[]; version?: number }
    /** Without `value` it clears, so that the flag gives its fallback. */
    | { op: "value"; flag: string; value?: Json; version?: number }
    /** Writes exactly these values with no cascade, as an import or a revert must. */
    | { op: "put"; flag: string; state: Partial<Omit<StateValues, "study">> }
    | { op: "confirm"; envVar: string; confirmed: boolean }
    | StudyOperation
  );

export type FlagOperation =
  | { op: "create"; flag: string; definition?: FlagFields }
  | { op: "edit"; flag: string; definition: FlagFields }
  | { op: "delete"; flag: string };

/** Each creates or updates its subject; a null `definition` deletes it. */
export type CatalogueOperation =
  | { op: "define-pack"; pack: string; definition: Partial<Omit<Pack, "key">> | null }
  | {
      op: "define-segment";
      segment: number;
      definition: Omit<Segment, "id"> | null;
      /** The `segmentDigest` of what the edit began from. */
      digest?: string;
    }
  | {
      op: "define-category";
      category: string;
      definition: Partial<Omit<Category, "name">> | null;
      /** Where the flags of a deleted category go. */
      moveTo?: string;
    }
  | { op: "define-environment"; name: string; definition: Partial<Omit<Environment, "name">> | null }
  | { op: "define-workspace"; workspace: string; definition: Partial<Omit<Workspace, "name">> | null };

export type Operation = StateOperation | FlagOperation | CatalogueOperation;
export type OperationOf<Name extends Operation["op"]> = Extract<Operation, { op: Name }>;

const OF_ONE_ENVIRONMENT: ReadonlySet<Operation["op"]> = new Set([
  "set",
  "pack",
  "override",
  "rules",
  "value",
  "put",
  "confirm",
  "rollout",
  "advance",
  "experiment",
  "end-study",
]);

export function isStateOperation(operation: Operation): operation is StateOperation {
  return OF_ONE_ENVIRONMENT.has(operation.op);
}
