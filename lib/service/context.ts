import type { Logger } from "pino";
import type { Database } from "@/db/connection";
import type { Actor } from "@/lib/access/actor";
import type { Settings } from "@/lib/system/settings";
import type { Intake } from "./events/intake";
import type { Problems } from "./problems";
import type { Follower } from "./snapshot/follow-database";
import type { SnapshotCache } from "./snapshot/snapshot-cache";
import type { Watchdog } from "./snapshot/watchdog";
import type { TokenStore } from "./tokens/token-store";
import type { UsageBuffer } from "./usage/usage-buffer";
import type { Budget } from "./workers/budget";
import type { Workers } from "./workers/workers";

/** One for each process, shared by the HTTP API and by Next. */
export interface Service {
  db: Database;
  cache: SnapshotCache;
  follower: Follower;
  watchdog: Watchdog;
  problems: Problems;
  /** The settings name a first admin, and `prepareFirstAdmin` has yet to see to them. */
  awaitsAdmin: boolean;
  tokens: TokenStore;
  usage: UsageBuffer;
  /** What this replica has seen of rollouts, for Prometheus. */
  rolloutCounts: Record<"looks" | "rollbacks" | "held", number>;
  /** Browsers have their own, so that a flood of them delays no server's events. */
  intakes: Record<"servers" | "browsers", Intake>;
  /** None in a command, and in a worker itself. */
  workers: Workers | undefined;
  /** As `follower.refresh`, but throttled, so that a request from anyone may ask for it. */
  catchUp(): Promise<void>;
  settings: Settings;
  log: Logger;
  /** Signs sessions. Generated once and kept in the database, so that every replica has the same. */
  sessionSecret(): Promise<string>;
  close(): Promise<void>;
}

/** The first argument of every verb. */
export interface Context {
  service: Service;
  actor: Actor;
  /** Set while the verb runs on an event loop that serves reads, and could start again in a worker. */
  budget?: Budget;
  /** Is aborted when a job no longer wants the result. */
  signal?: AbortSignal;
}
