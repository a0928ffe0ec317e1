export const ACCESS_ACTIONS = [
  "user.created",
  "user.invited",
  "user.joined",
  "user.changed",
  "user.password-reset",
  "user.password-set",
  "user.removed",
  "team.created",
  "team.changed",
  "team.deleted",
  "token.created",
  "token.revoked",
  "webhook.created",
  "webhook.changed",
  "webhook.secret-replaced",
  "webhook.deleted",
] as const;
export type AccessAction = (typeof ACCESS_ACTIONS)[number];

export const SUBJECT_KINDS = ["user", "team", "token", "webhook"] as const;
export type SubjectKind = (typeof SUBJECT_KINDS)[number];

/** What was true of a subject, such as `{ role: "editor" }` or `{ members: [email] }`. Never a secret. */
export type Facts = Readonly<
  Record<string, string | boolean | null | undefined | readonly string[] | Readonly<Record<string, string>>>
>;

export interface AccessChange {
  action: AccessAction;
  /** A user's email, or the name of a team, token or webhook. */
  subject: string;
  /** Tells apart subjects of one name. */
  subjectId?: string;
  from?: Facts;
  to?: Facts;
  /** Set where this followed from something else: "its environment was deleted". */
  reason?: string;
}

export interface AccessEntry {
  id: number;
  at: string;
  actor: string;
  actorType: "user" | "token" | "system";
  actorId: string | null;
  action: AccessAction;
  subject: string;
  subjectId: string | null;
  from: Facts | null;
  to: Facts | null;
  reason: string | null;
}
