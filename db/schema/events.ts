import {
  bigint,
  boolean,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import type { Split } from "../../lib/engine/plan/studies/start-experiment";
import type { StudyTotals } from "../../lib/engine/statistics/estimate";
import { instant } from "../columns";

// No foreign keys, so that counting events never waits for a save.

/** A row for each exposed unit. */
export const studyUnits = pgTable(
  "study_units",
  {
    /** A keyed hash of its id. */
    unit: bigint("unit", { mode: "bigint" }).notNull(),
    study: integer("study").notNull(),
    /** A server reported the exposure, and not only a browser. */
    byServer: boolean("by_server").notNull(),
    /** A rollout's arm or an experiment's variant. Null once it has been seen in two. */
    arm: text("arm"),
    /** Its outcomes' sum for each of the plan's series, or null where it has had none. */
    sums: doublePrecision("sums").array().notNull(),
  },
  (table) => [primaryKey({ columns: [table.study, table.unit] })],
);

/** What is kept of a study's events as a whole. It outlives the units. */
export const studyTallies = pgTable("study_tallies", {
  study: integer("study").primaryKey(),
  uncounted: bigint("uncounted", { mode: "number" }).notNull().default(0),
  /** An experiment's, as they were when its first events came. */
  splits: jsonb("splits").$type<Split[]>(),
  splitsChanged: boolean("splits_changed").notNull().default(false),
  /** Written when the units are deleted. */
  final: jsonb("final").$type<StudyTotals>(),
});

/** The batches that have been counted. */
export const eventBatches = pgTable(
  "event_batches",
  {
    /** A hash of the sender and its own name for the batch. */
    id: uuid("id").primaryKey(),
    receivedAt: instant("received_at").notNull().defaultNow(),
  },
  (table) => [index("event_batches_received").on(table.receivedAt)],
);

export const seenMetrics = pgTable(
  "seen_metrics",
  {
    environment: text("environment").notNull(),
    fromBrowser: boolean("from_browser").notNull(),
    metric: text("metric").notNull(),
    seenAt: instant("seen_at").notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.environment, table.fromBrowser, table.metric] })],
);
