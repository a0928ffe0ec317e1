import type { Reach } from "../model/effects";
import { resolveInOrder } from "../model/graph";
import { memo, remember } from "../model/memo";
import { packMembers, packSetting, stateOf } from "../model/snapshot";
import type { Pack, PackState, Snapshot } from "../model/types";
import { type Audience, audienceOfGate, EVERYONE, intersect, NOBODY, shareOf } from "../targeting/audience";
import { CLOSED, type Gate, gateOf, OPEN } from "../targeting/gate";

/** A flag's audience among callers without an override, and in each workspace where an override makes it another. */
export interface Audiences {
  platform: Audience;
  workspaces: ReadonlyMap<string, Audience>;
}

const NO_WORKSPACES: Audiences["workspaces"] = new Map();
const OFF_EVERYWHERE: Audiences = { platform: NOBODY, workspaces: NO_WORKSPACES };
const ON_EVERYWHERE: Audiences = { platform: EVERYONE, workspaces: NO_WORKSPACES };

export function audienceIn({ platform, workspaces }: Audiences, workspace: string | undefined): Audience {
  return (workspace === undefined ? undefined : workspaces.get(workspace)) ?? platform;
}

/** What a flag decides by itself, before its requirements. It mirrors `EvaluationNode.decide`. */
export interface OwnSay {
  gate: Gate;
  overrides: ReadonlyMap<string, boolean> | undefined;
  requires: readonly string[];
}

const SILENT: OwnSay = { gate: CLOSED, overrides: undefined, requires: [] };

export function ownSay(snapshot: Snapshot, key: string): OwnSay {
  const { environment } = snapshot;
  const flag = snapshot.flags.get(key);
  const values = snapshot.values.get(environment);
  const state = values?.states.get(key);
  if (!flag || !state || flag.archived || (flag.environment ?? environment) !== environment) return SILENT;
  const isEntitlement = flag.kind === "entitlement";
  if (isEntitlement && !state.enabled) return SILENT;
  return {
    gate: state.enabled && !isEntitlement ? gateOf(state.rules, key, snapshot.segments) : CLOSED,
    overrides: values?.overrides.get(key),
    requires: flag.requires,
  };
}

function ownAudiences({ gate, overrides }: OwnSay): Audiences {
  const platform = audienceOfGate(gate);
  if (!overrides) return platform === EVERYONE ? ON_EVERYWHERE : { platform, workspaces: NO_WORKSPACES };
  const workspaces = new Map<string, Audience>();
  for (const [name, enabled] of overrides) {
    const audience = enabled ? EVERYONE : NOBODY;
    if (audience !== platform) workspaces.set(name, audience);
  }
  return { platform, workspaces };
}

function intersectAll(a: Audiences, b: Audiences): Audiences {
  if (a === ON_EVERYWHERE) return b;
  if (b === ON_EVERYWHERE) return a;
  const platform = intersect(a.platform, b.platform);
  const workspaces = new Map<string, Audience>();
  // Thousands of workspaces share a few audiences.
  const meet = memo((one: Audience) => memo((other: Audience) => intersect(one, other)));
  for (const side of [a, b])
    for (const name of side.workspaces.keys()) {
      const audience = meet(audienceIn(a, name))(audienceIn(b, name));
      if (audience.id !== platform.id) workspaces.set(name, audience);
    }
  return { platform, workspaces };
}

function resolver(
  own: (snapshot: Snapshot, key: string) => Audiences,
): (snapshot: Snapshot, key: string) => Audiences {
  const resultsOf = memo((_snapshot: Snapshot) => new Map<string, Audiences>());
  return (snapshot, start) => {
    const results = resultsOf(snapshot);
    const parentsOf = (key: string): readonly string[] => ownSay(snapshot, key).requires;
    return remember(results, start, () =>
      resolveInOrder(results, start, parentsOf, (key) =>
        parentsOf(key).reduce(
          (all, parent) => intersectAll(all, results.get(parent) ?? OFF_EVERYWHERE),
          own(snapshot, key),
        ),
      ),
    );
  };
}

/** In the snapshot's environment, with all that the flag inherits. Only its ancestors are looked at. */
export const audiencesOf = resolver((snapshot, key) => ownAudiences(ownSay(snapshot, key)));

/** As for a workspace that was granted every entitlement and has no other override. */
export const whenGranted = resolver((snapshot, key) => {
  const say = ownSay(snapshot, key);
  const isGranted = say !== SILENT && snapshot.flags.get(key)?.kind === "entitlement";
  return isGranted ? ON_EVERYWHERE : ownAudiences({ ...say, overrides: undefined });
});

const withoutRules = resolver((snapshot, key) => {
  const say = ownSay(snapshot, key);
  const isOpen =
    say !== SILENT && snapshot.flags.get(key)?.kind !== "entitlement" && stateOf(snapshot, key).enabled;
  return ownAudiences({ ...say, gate: isOpen ? OPEN : CLOSED });
});

/** Whether the flag is on if every rule is taken as matching. Asking for a whole chain walks it once. */
export function isSwitchedThrough(snapshot: Snapshot, key: string, workspace?: string): boolean {
  return audienceIn(withoutRules(snapshot, key), workspace) !== NOBODY;
}

export interface FlagReach {
  reach: Reach;
  /** From 0 to 1, when it reaches some and only percentages decide. */
  share?: number;
}

/** Whom the flag is on for, inherited limits included: in a workspace, or else among callers without an override. */
export function reachOf(snapshot: Snapshot, key: string, workspace?: string): FlagReach {
  const audience = audienceIn(audiencesOf(snapshot, key), workspace);
  return audience.reach === "some" ? { reach: "some", share: shareOf(audience) } : { reach: audience.reach };
}

/** Nothing keeps it off but an entitlement, its own or one that it requires. */
export function awaitsGrant(snapshot: Snapshot, key: string): boolean {
  return audiencesOf(snapshot, key).platform === NOBODY && whenGranted(snapshot, key).platform !== NOBODY;
}

/** As the pack is set, but only partial while a member that is set on reaches nobody. */
export function packState(snapshot: Snapshot, pack: Pack, workspace?: string): PackState {
  const setting = packSetting(snapshot, pack, workspace);
  const audiences = workspace === undefined ? whenGranted : audiencesOf;
  const isOff = (key: string): boolean => audienceIn(audiences(snapshot, key), workspace) === NOBODY;
  return setting === "on" && packMembers(snapshot, pack).some(isOff) ? "partial" : setting;
}
