import { sql } from "drizzle-orm";
import { bigint, index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { RolloutReading, RolloutStepType, StudyLook } from "../../lib/engine/model/rollouts";
import type { ExperimentStatus, RolloutStatus, Study } from "../../lib/engine/model/studies";
import type { Found } from "../../lib/engine/plan/studies/roll-back";
import { instant } from "../columns";

/** Every rollout and experiment. While one goes on, its flag's state holds the same `plan`. */
export const studies = pgTable(
  "studies",
  {
    id: integer("id").primaryKey().generatedByDefaultAsIdentity(),
    flag: text("flag").notNull(),
    environment: text("environment").notNull(),
    plan: jsonb("plan").$type<Study>().notNull(),
    status: text("status").$type<RolloutStatus | ExperimentStatus>().notNull(),
    /** The one that started it. */
    revision: integer("revision").notNull(),
    startedAt: instant("started_at").notNull().defaultNow(),
    startedBy: text("started_by").notNull(),
    endedAt: instant("ended_at"),
    /** Moves on by the length of each pause. */
    stageStartedAt: instant("stage_started_at").notNull().defaultNow(),
    pausedAt: instant("paused_at"),
    /** Why it is held or paused, or how it ended. */
    reason: text("reason"),
    /** What the last look at a rollout saw. */
    reading: jsonb("reading").$type<RolloutReading>(),
    /** What a rollout found at its start, and a rollback restores. */
    found: jsonb("found").$type<Found>(),
    /** Edits of its flag up to this revision are its own, or were accepted by resuming. */
    acceptedRevision: integer("accepted_revision").notNull().default(0),
    /** How long the last look took. */
    lookMs: integer("look_ms").notNull().default(0),
    /** Also the lease of the replica that is looking, which runs out if that replica dies. */
    nextLookAt: instant("next_look_at").notNull().defaultNow(),
  },
  (table) => [
    uniqueIndex("studies_open").on(table.environment, table.flag).where(sql`ended_at is null`),
    index("studies_flag").on(table.flag, table.id),
  ],
);

const ofStudy = () => ({
  id: bigint("id", { mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
  study: integer("study")
    .notNull()
    .references(() => studies.id, { onDelete: "cascade" }),
  at: instant("at").notNull().defaultNow(),
});

/** The points of a study's charts. */
export const studyLooks = pgTable(
  "study_looks",
  { ...ofStudy(), seen: jsonb("seen").$type<Omit<StudyLook, "at">>().notNull() },
  (table) => [index("study_looks_study").on(table.study, table.id)],
);

export const rolloutSteps = pgTable(
  "rollout_steps",
  {
    ...ofStudy(),
    type: text("type").$type<RolloutStepType>().notNull(),
    actor: text("actor").notNull(),
    percent: integer("percent").notNull(),
    revision: integer("revision"),
    text: text("text").notNull(),
  },
  (table) => [index("rollout_steps_study").on(table.study, table.id)],
);
