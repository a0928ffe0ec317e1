import type { Signer } from "@/db/schema/requests";
import type { SystemActor } from "@/lib/access/actor";
import type { Permission } from "@/lib/access/permissions";

/** The terms on which one kind of writer saves. */
export interface Policy {
  permission: Permission;
  /** Whether touching this protected environment makes the batch wait for approval. */
  waitsIn(environment: string): boolean;
  /** The waiting batch that is being saved, in its author's name. */
  request?: { id: number; author: Signer; approvedBy: string | undefined };
  /** The batch is this step of a rollout, and its comment says why. */
  step?: "advance" | "roll-back";
}

export const TEAM: Policy = { permission: "write", waitsIn: () => true };

/** A customer's own choices are not the team's to review. The verb must keep other flags' names from them. */
export const WORKSPACE_ADMIN: Policy = { permission: "workspaces", waitsIn: () => false };

/** Its verb answers for the approval. */
export function agreedRequest(request: NonNullable<Policy["request"]>): Policy {
  return { permission: "write", waitsIn: () => false, request };
}

/** Its plan was approved once, stages and all. */
export const ROLLOUT_STEP: Policy = { permission: "write", waitsIn: () => false, step: "advance" };

/** Going back to what a rollout found never waits. */
export const ROLLBACK: Policy = { ...ROLLOUT_STEP, step: "roll-back" };

export const MIRROR: SystemActor = { type: "system", name: "Unleash" };

export function isMirror(writer: { type: string; name?: string }): boolean {
  return writer.type === MIRROR.type && writer.name === MIRROR.name;
}

/** What Unleash's own process has passed needs no second review, but only where it is followed. */
export function mirrorInto(followed: string): Policy {
  return { permission: "write", waitsIn: (environment) => environment !== followed };
}
