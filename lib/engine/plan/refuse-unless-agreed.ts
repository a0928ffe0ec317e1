import { FlagyardError } from "../model/errors";
import type { Snapshot } from "../model/types";
import { digestOf } from "./digest";
import { describeBlocked } from "./obstacles";
import type { Plan } from "./plan";
import { toPreview } from "./preview";

/** Stops the save of a plan that is blocked, or is no longer the one that was previewed. */
export function refuseUnlessAgreed(base: Snapshot, planned: Plan, digest: string | undefined): void {
  const [conflict] = planned.conflicts;
  if (conflict || (digest !== undefined && digest !== digestOf(planned))) {
    const why = conflict
      ? `'${conflict.flag}' is at version ${conflict.actual}, not ${conflict.expected}`
      : "Another save changed what this one would do";
    throw new FlagyardError("stale", `${why}. Nothing was saved.`, toPreview(base, planned));
  }
  if (planned.blocked.length > 0) {
    const needs = planned.blocked.slice(0, 10).map(describeBlocked);
    throw new FlagyardError("blocked", `${needs.join("; ")}. Nothing was saved.`, toPreview(base, planned));
  }
}
