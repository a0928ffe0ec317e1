import { type ProfileChanges, profileChanges } from "../requirements";
import type { Snapshot } from "../types";
import { digestOf } from "./digest";
import type { Plan } from "./plan";

/** A plan as it is shown or sent. */
export interface Preview extends Omit<Plan, "next"> {
  environment: string;
  digest: string;
  profiles: ProfileChanges;
}

export function toPreview(base: Snapshot, planned: Plan): Preview {
  const { next, ...consequences } = planned;
  return {
    ...consequences,
    environment: base.environment,
    digest: digestOf(planned),
    profiles: profileChanges(base, next),
  };
}
