import { FlagyardError } from "./errors";
import type { Snapshot } from "./types";

export interface MirrorStatus {
  /** Null when no Unleash is set. */
  url: string | null;
  environment: string | null;
  following: boolean;
  /** How many states are read-only. */
  flags: number;
  fetchedAt: string | null;
  error: string | null;
  warnings: string[];
}

/** Whether the state mirrors an Unleash, and so cannot be changed here. */
export function isRemote(snapshot: Snapshot, flag: string, environment = snapshot.environment): boolean {
  return snapshot.values.get(environment)?.states.get(flag)?.source === "remote";
}

export function followsUnleash(flag: string): FlagyardError {
  return new FlagyardError("in_use", `'${flag}' follows Unleash. Change it there, or take the flags over.`, {
    flag,
  });
}
