import type { Constraint } from "./targeting";

/** What a study watches. A name needs no declaration anywhere else. */
export interface Metric {
  metric: string;
  worse: "higher" | "lower";
  /** Absent means the share of units with at least one outcome. */
  kind?: "share" | "mean" | "ratio";
  /** The most that one unit's total counts for. A mean needs one. */
  cap?: number;
  /** The metric that a ratio divides by. */
  per?: string;
  /** How much worse it may get, in its own units. */
  tolerance?: number;
  /** Counts events from browsers too, which anyone can send. */
  trustBrowsers?: boolean;
}

export interface Stage {
  percent: number;
  minSeconds: number;
  /** In the smaller arm. */
  minUnits?: number;
}

/** What is reviewed once. */
export interface RolloutPlan {
  stages: readonly Stage[];
  metrics: readonly Metric[];
  /** The context field whose value is the unit. */
  stickiness: string;
  groupId: string;
  /** With `segments`, the audience: among whom the percentage is drawn. */
  constraints: Constraint[];
  segments: number[];
}

export interface ExperimentPlan {
  control: string;
  /** The first decides the winner. */
  metrics: readonly Metric[];
  /** That of the flag's variants. */
  stickiness: string;
}

export type RolloutStudy = RolloutPlan & {
  kind: "rollout";
  /** An index into `stages`. */
  stage: number;
};

export type ExperimentStudy = ExperimentPlan & { kind: "experiment" };

/** The rollout or the experiment that a flag is under in one environment. It has one at most. */
export type Study = RolloutStudy | ExperimentStudy;

export const DEFAULT_PERCENTS = [1, 5, 10, 25, 50, 100] as const;

export const ROLLOUT_STATUSES = [
  "running",
  "held",
  "paused",
  "rolled-back",
  "completed",
  "cancelled",
] as const;
export type RolloutStatus = (typeof ROLLOUT_STATUSES)[number];
export type ExperimentStatus = "running" | "stopped";

/** The body of `POST /api/sdk/events`. */
export interface EventBatch {
  /** The same one again counts once. */
  batch: string;
  exposures?: { flag: string; unit: string; variant?: string }[];
  /** `field` names the context field that `unit` came from, where a user and a workspace could share an id. */
  outcomes?: { metric: string; unit: string; value?: number; field?: string }[];
  /** Set by an app's server that passes a browser's events on under its own token. */
  fromBrowser?: boolean;
}
