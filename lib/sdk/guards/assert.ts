import type { FlagReader } from "../client/types";
import { FeatureDisabledError } from "./refusal";
import { type Requirement, refusalOf, refuseExtra } from "./requirement";

/** Throws FeatureDisabledError unless the requirement is met. */
export function assertFeatureEnabled<K extends string>(
  flags: FlagReader<K>,
  requirement: Requirement<NoInfer<K>>,
): void;
export function assertFeatureEnabled(
  flags: FlagReader<string>,
  requirement: Requirement<string>,
  ...extra: unknown[]
): void {
  refuseExtra("assertFeatureEnabled", extra);
  const refusal = refusalOf(flags, requirement);
  if (refusal) throw new FeatureDisabledError(refusal);
}
