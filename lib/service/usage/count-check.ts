import type { TokenActor } from "@/lib/access/actor";
import type { FlagResult } from "@/lib/engine/evaluate/evaluation";
import { memo } from "@/lib/engine/model/memo";
import type { Context } from "../context";
import { USAGE_LIMITS } from "./limits";

const appOf = memo(({ name }: TokenActor) => [...name].slice(0, USAGE_LIMITS.appNameLength).join(""));

/** A caller that asks about one flag at a time reports nothing, so its checks are counted here, under its token's name. */
export function countCheck({ actor, service }: Context, environment: string, result: FlagResult): void {
  const { flag, enabled, reason, variant } = result;
  if (actor.type !== "token" || reason.type === "unknown") return;
  const app = appOf(actor);
  service.usage.add(
    [{ flag, environment, app, variant: variant?.name ?? "", on: Number(enabled), off: Number(!enabled) }],
    actor,
  );
}
