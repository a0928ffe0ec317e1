import type { RolloutPlan, RolloutStatus } from "./studies";

/** One metric in one arm or variant, against the control. What cannot be estimated yet is null. */
export interface Difference {
  metric: string;
  /** In an experiment. */
  variant?: string;
  difference: number | null;
  lower: number | null;
  upper: number | null;
}

/** A point of a study's charts. */
export interface StudyLook {
  at: string;
  /** In a rollout. */
  percent?: number;
  /** By arm ("control", "treatment") or by variant. */
  units: Record<string, number>;
  differences: Difference[];
}

/** The bounds are one-sided: the one on the worse side is how much harm is not ruled out. */
export interface RolloutFinding extends Difference {
  control: number | null;
  treatment: number | null;
  /** The test that found harm. */
  harm: "normal" | "exact" | null;
}

export interface RolloutReading {
  units: { control: number; treatment: number };
  findings: RolloutFinding[];
  /** Metrics without an outcome in either arm, whose name no trusted sender has used lately. */
  unheard?: { metric: string; onlyFromBrowsers: boolean }[];
  /** Browsers' events that were left out, because anyone can send them. */
  uncounted?: number;
}

export const ROLLOUT_STEP_TYPES = [
  "started",
  "advanced",
  "held",
  "paused",
  "resumed",
  "rolled-back",
  "completed",
  "cancelled",
] as const;
export type RolloutStepType = (typeof ROLLOUT_STEP_TYPES)[number];

export interface RolloutStep {
  /** `resumed` also ends a hold. */
  type: RolloutStepType;
  at: string;
  actor: string;
  percent: number;
  /** Null for a step that changed no flag, such as a hold. */
  revision: number | null;
  text: string;
}

export interface RolloutSummary extends RolloutPlan {
  id: number;
  flag: string;
  environment: string;
  status: RolloutStatus;
  /** An index into `stages`, and that stage's percentage. Both stay where the rollout ended. */
  stage: number;
  percent: number;
  startedAt: string;
  startedBy: string;
  endedAt: string | null;
  /** When this stage has had its time. Null while paused, and after the end. */
  stageEndsAt: string | null;
  /** Where it stands and why, in plain words. */
  sentence: string;
}

export interface Rollout extends RolloutSummary, RolloutReading {
  /** Oldest first, as are `looks`. */
  steps: RolloutStep[];
  looks: StudyLook[];
  /** After a rollback: a `groupId` with which a retry starts with other users. */
  retryGroupId: string | null;
  /** Where an alarm is posted, with a backend token of the environment. It serves the flag's later rollouts too. */
  alarmPath: string;
}
