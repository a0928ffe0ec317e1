import { saveChanges } from "../changes/save-changes";
import type { Context } from "../context";
import { startExperiment, stopExperiment } from "../experiments/start-and-stop";
import { mirrorOnce } from "../mirror/mirror-once";
import { approveRequest, cancelRequest, commentOnRequest, rejectRequest } from "../requests/decide";
import { listPendingFlags } from "../requests/list-pending-flags";
import { readRequest } from "../requests/read-request";
import { saveRequest } from "../requests/save-request";
import { checkLineUp, checkOwners, settleRequest } from "../requests/settle";
import { previewRevert, revertRevision } from "../revert/revert-revision";
import { advanceOnTime, rollBackFor } from "../rollouts/own-steps";
import { previewRollBack } from "../rollouts/preview-roll-back";
import {
  advanceRollout,
  cancelRollout,
  pauseRollout,
  resumeRollout,
  rollBackRollout,
} from "../rollouts/steer";
import { listStaleFlags } from "../usage/list-stale-flags";
import { previewOverrides } from "../workspaces/preview-overrides";
import { saveOverrides } from "../workspaces/save-overrides";

/** What server actions and jobs can have a worker do. Each spends from `context.budget`, and gives plain JSON. */
const VERBS = {
  advanceOnTime,
  advanceRollout,
  approveRequest,
  cancelRequest,
  cancelRollout,
  checkLineUp,
  checkOwners,
  commentOnRequest,
  listPendingFlags,
  listStaleFlags,
  mirrorOnce,
  pauseRollout,
  previewOverrides,
  previewRevert,
  previewRollBack,
  readRequest,
  rejectRequest,
  resumeRollout,
  revertRevision,
  rollBackFor,
  rollBackRollout,
  saveChanges,
  saveOverrides,
  saveRequest,
  settleRequest,
  startExperiment,
  stopExperiment,
};

export type VerbName = keyof typeof VERBS;
export type ArgsOf<Name extends VerbName> =
  Parameters<(typeof VERBS)[Name]> extends [unknown, ...infer Args] ? Args : never;
export type DataOf<Name extends VerbName> = Awaited<ReturnType<(typeof VERBS)[Name]>>;

export function callVerb(context: Context, name: string, args: unknown[]): unknown {
  return Reflect.apply(VERBS[name as VerbName], undefined, [context, ...args]);
}
