import { sameValue } from "@/lib/engine/model/canonical-json";
import { type Change, isStateChange } from "@/lib/engine/model/changes";
import { FlagyardError } from "@/lib/engine/model/errors";
import { followsUnleash, isRemote } from "@/lib/engine/model/remote";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Plan } from "@/lib/engine/plan/plan";
import { flagsUsingSegment } from "@/lib/engine/targeting/segment-usage";
import type { Service } from "../context";

const MIRRORED_FIELDS = ["description", "requires", "archived"] as const;

/** Refuses what the next fetch would undo. A label, a category, a value, an experiment and overrides are this server's own. */
export function refuseMirrored(service: Service, base: Snapshot, { changes, next }: Plan): void {
  const staysRemote = (flag: string, environment: string): boolean =>
    isRemote(base, flag, environment) && (!next.flags.has(flag) || isRemote(next, flag, environment));
  const isMirrored = (flag: string): boolean =>
    [...base.values.keys()].some((name) => staysRemote(flag, name));
  const fields = [...MIRRORED_FIELDS, ...(service.settings.unleash?.adminToken ? (["tags"] as const) : [])];

  function mirroredIn(change: Change): string | undefined {
    if (change.type === "value" || change.type === "study") return undefined;
    if (isStateChange(change)) return staysRemote(change.flag, change.environment) ? change.flag : undefined;
    if (change.type === "segment" && change.from)
      return flagsUsingSegment(base, change.from.id).find(isMirrored);
    if (change.type !== "definition" || !isMirrored(change.flag)) return undefined;
    return fields.some((field) => !sameValue(change.from?.[field], change.to?.[field]))
      ? change.flag
      : undefined;
  }
  for (const change of changes) {
    // The next fetch would archive a flag that Unleash does not have.
    if (change.type === "source" && change.to === "remote")
      throw new FlagyardError("forbidden", `Only a followed Unleash makes '${change.flag}' remote.`, {
        flag: change.flag,
      });
    const flag = mirroredIn(change);
    if (flag !== undefined) throw followsUnleash(flag);
  }
}
