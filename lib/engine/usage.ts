export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

export const USAGE_PERIODS = {
  day: { steps: 24, stepHours: 1 },
  week: { steps: 28, stepHours: 6 },
  month: { steps: 30, stepHours: 24 },
} as const;
export type UsagePeriod = keyof typeof USAGE_PERIODS;

export interface UsageSeries {
  enabled: boolean;
  /** Null for checks that gave no variant. */
  variant: string | null;
  total: number;
  /** One for each step, oldest first. */
  counts: number[];
}

/** How one flag was checked in one environment. The last step ends with the present hour. */
export interface UsageHistory {
  start: string;
  stepHours: number;
  retentionDays: number;
  /** Variants by name, then on, then off. Only those with checks. */
  series: UsageSeries[];
  /** Busiest first. */
  apps: { app: string; checks: number; lastHour: string }[];
}
