/** `open` and `held` wait for someone to agree; `approved` waits for its time, or else for a save. */
export const REQUEST_STATUSES = ["open", "held", "approved", "saved", "rejected", "cancelled"] as const;
export type RequestStatus = (typeof REQUEST_STATUSES)[number];
export const PENDING: readonly RequestStatus[] = ["open", "held", "approved"];

export type RequestEventType =
  | `request.${"opened" | "approved" | "outdated" | "rejected" | "commented" | "cancelled" | "saved"}`
  | `schedule.${"created" | "held" | "cancelled" | "saved"}`;

/** An approval that a request still lacks. */
export interface MissingApproval {
  /** Null where any second person will do. */
  team: string | null;
  /** It has to come from an admin: nobody of the team can give it, or the batch changes what only admins may. */
  admins: boolean;
  /** Who can answer for the team is not as it was when the request was opened. */
  membersChanged: boolean;
  /** The emails of those who can give it. */
  approvers: string[];
}

/** A batch that waits: for approval (a change request), for its time (a schedule), or for both. */
export interface ChangeRequest {
  id: number;
  status: RequestStatus;
  environment: string;
  comment: string;
  author: string;
  createdAt: string;
  /** When it is to be saved, and the zone in which its author chose that. */
  at: string | null;
  timeZone: string | null;
  /** Once it has every approval: who gave them, separated by commas. */
  approvedBy: string | null;
  approvals: { by: string; teams: readonly string[] }[];
  missing: MissingApproval[];
  /** Why it is held, or why an approval no longer counts. */
  reason: string | null;
  revision: number | null;
  changeCount: number;
  /** Its main change, in words. */
  summary: string;
}

export interface RequestEvent {
  type: RequestEventType;
  /** As it is after the event. */
  request: ChangeRequest;
  actor: string;
  /** A comment or a reason. */
  text: string;
}
