import { type ProfileChanges, profileChanges } from "../evaluate/requirements";
import { changesOfType } from "../model/changes";
import type { Snapshot } from "../model/types";
import { type SegmentUse, segmentUses } from "../targeting/segment-usage";
import { digestOf } from "./digest";
import { protectedBy } from "./needs-approval";
import { ownersConcerned } from "./owners-concerned";
import type { Plan } from "./plan";
import { warningsOf } from "./warnings";

/** A plan as it is shown or sent. */
export interface Preview extends Omit<Plan, "next" | "basis"> {
  environment: string;
  digest: string;
  profiles: ProfileChanges;
  /** @deprecated Read `effects`. */
  segmentUses: SegmentUse[];
  /** The protected environments that it touches. With any, saving makes it a request. */
  needsApproval: string[];
  /** The teams that would each have to approve that request. */
  needsTeams: string[];
  /** Who owns, before the batch, the flags among its effects. */
  owners: { flag: string; team: string }[];
  /** Sentences that do not stop the save. */
  warnings: string[];
}

export function toPreview(base: Snapshot, planned: Plan): Preview {
  const { next, basis: _basis, ...shown } = planned;
  const segments = new Set(changesOfType(planned.changes, "segment").map(({ key }) => Number(key)));
  return {
    ...shown,
    environment: base.environment,
    digest: digestOf(planned),
    needsApproval: protectedBy(base, planned),
    needsTeams: ownersConcerned(base, planned).map(({ team }) => team),
    owners: [...new Set(planned.effects.map(({ flag }) => flag))].flatMap((flag) => {
      const team = base.flags.get(flag)?.owner;
      return team ? { flag, team } : [];
    }),
    warnings: warningsOf(planned.changes, next),
    profiles: profileChanges(base, next),
    segmentUses: segments.size > 0 ? segmentUses(next).filter(({ segment }) => segments.has(segment)) : [],
  };
}
