import { bigint, index, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import type { Change } from "../../lib/engine/model/changes";
import type { Effect } from "../../lib/engine/model/effects";
import type { Operation } from "../../lib/engine/model/operations";
import type { RequestEventType, RequestStatus } from "../../lib/engine/model/request";
import { instant } from "../columns";

/** Someone as history names them, which outlasts their account. */
export interface Signer {
  type: "user" | "token" | "system";
  id: string | null;
  name: string;
}

export interface Approval {
  /** The user's id and email. */
  id: string;
  name: string;
  /** Those for which they answered. */
  teams: readonly string[];
}

export interface TeamNeed {
  team: string;
  environments: readonly string[];
  /** The emails of those who could answer for the team when it was first asked. */
  members: readonly string[];
}

/** Whose approval a request needs. */
export interface Needs {
  /** The protected environments that it touches. */
  environments: readonly string[];
  /** It changes what only admins may change. */
  admin: boolean;
  teams: readonly TeamNeed[];
}

/** Change requests and schedules. The released tables call them proposals. */
export const requests = pgTable(
  "proposals",
  {
    id: integer("id").primaryKey().generatedByDefaultAsIdentity(),
    status: text("status").$type<RequestStatus>().notNull(),
    environment: text("environment").notNull(),
    operations: jsonb("operations").$type<readonly Operation[]>().notNull(),
    comment: text("comment").notNull(),
    /** The revision that it reverts. */
    reverts: integer("reverts"),
    author: jsonb("author").$type<Signer>().notNull(),
    /** The email of the person behind it: its author, or whoever made the author's token. */
    owner: text("owner"),
    createdAt: instant("created_at").notNull().defaultNow(),
    runAt: instant("run_at"),
    timeZone: text("time_zone"),
    /** The plan as proposed, or as last agreed. */
    digest: text("digest").notNull(),
    changes: jsonb("changes").$type<readonly Change[]>().notNull(),
    /** Null for a request from release 0.1.0, whose digest does not cover them. */
    effects: jsonb("effects").$type<readonly Effect[]>(),
    changeCount: integer("change_count").notNull(),
    summary: text("summary").notNull(),
    /** Null for a request from release 0.1.0, which needs one approval. */
    needs: jsonb("needs").$type<Needs>(),
    /** All for the plan in `digest`. */
    approvals: jsonb("approvals").$type<readonly Approval[]>().notNull().default([]),
    /** Whoever gave the last approval that it needed. For a schedule that needs none this may be its author. */
    agreedBy: jsonb("agreed_by").$type<Signer>(),
    reason: text("reason"),
    revision: integer("revision"),
  },
  (table) => [index("proposals_status").on(table.status, table.runAt)],
);

export type BriefRow = Omit<typeof requests.$inferSelect, "operations" | "changes" | "effects">;

export const requestEvents = pgTable(
  "proposal_events",
  {
    id: bigint("id", { mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    request: integer("proposal")
      .notNull()
      .references(() => requests.id),
    at: instant("at").notNull().defaultNow(),
    actor: text("actor").notNull(),
    type: text("type").$type<RequestEventType>().notNull(),
    text: text("text").notNull(),
  },
  (table) => [index("proposal_events_proposal").on(table.request, table.id)],
);
