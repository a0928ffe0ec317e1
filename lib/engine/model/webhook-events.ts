import type { Effect } from "./effects";
import { ROLLOUT_STEP_TYPES } from "./rollouts";

/** What a webhook can ask for. */
export const WEBHOOK_EVENTS = [
  "changes.saved",
  "request.opened",
  "request.commented",
  "request.approved",
  "request.outdated",
  "request.rejected",
  "request.cancelled",
  "request.saved",
  "schedule.created",
  "schedule.held",
  "schedule.cancelled",
  "schedule.saved",
  ...ROLLOUT_STEP_TYPES.map((type) => `rollout.${type}` as const),
] as const;

export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

export const WEBHOOK_FORMATS = ["json", "slack"] as const;
export type WebhookFormat = (typeof WEBHOOK_FORMATS)[number];

export const DELIVERY_STATUSES = ["pending", "delivered", "failed"] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

/** The body of a delivery in the `json` format. Each event adds fields of its own to `data`. */
export interface WebhookMessage {
  type: WebhookEvent | "webhook.test";
  timestamp: string;
  data: {
    summary: string;
    actor: string;
    comment: string;
    /** Its page in the dashboard. */
    path: string;
    /** The first of `total`. */
    changes: { text: string }[];
    total: number;
    /** The first of `effectsTotal`. A message that release 0.1.0 queued has neither. */
    effects?: (Effect & { text: string })[];
    effectsTotal?: number;
    [field: string]: unknown;
  };
}
