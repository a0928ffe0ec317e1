import type { StudyLook } from "./rollouts";
import type { ExperimentPlan, ExperimentStatus } from "./studies";

/** A variant less the control, with a 95% interval that holds however often one looks. */
export interface Gap {
  difference: number;
  lower: number;
  upper: number;
}

/** The control's own row has no difference. Another's has no bounds until both vary. */
export interface ExperimentResult extends Partial<Gap> {
  metric: string;
  variant: string;
  units: number;
  /** Null without units, or for a ratio without a denominator. */
  mean: number | null;
  /** The same as a fraction of the control's mean. */
  lift?: Gap;
  /** Set once there is enough data, and the interval leaves out 0 even allowing for the number of variants. */
  verdict?: "better" | "worse";
}

export interface ExperimentWarning {
  type: "unequal-arms" | "mixed-units" | "variants-changed" | "silent-metric";
  message: string;
}

export interface ExperimentFindings {
  /** The control first. `weight` is the share of units that it should get, from 0 to 1. */
  variants: { name: string; units: number; weight: number }[];
  /** Seen in two variants, and left out. */
  mixedUnits: number;
  /** By metric, then as `variants`. */
  results: ExperimentResult[];
  warnings: ExperimentWarning[];
  /** By the first metric: it beats the control, and any other that does. The control wins when all others are worse. */
  winner: string | null;
  sentence: string;
}

export interface ExperimentSummary extends ExperimentPlan {
  id: number;
  flag: string;
  environment: string;
  status: ExperimentStatus;
  startedAt: string;
  startedBy: string;
  endedAt: string | null;
}

export interface Experiment extends ExperimentSummary, ExperimentFindings {
  /** Oldest first. */
  looks: StudyLook[];
}

/** A name that outcomes were lately sent under. */
export interface SeenMetric {
  metric: string;
  /** To within a minute. */
  lastSeenAt: string;
  /** No server has sent it, so a rollout counts it only with `trustBrowsers`. */
  onlyFromBrowsers: boolean;
}
