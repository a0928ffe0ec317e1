import { authorise } from "@/lib/access/permissions";
import { keySchema } from "@/lib/engine/model/schema/text";
import { inEnvironment, listedEnvironments } from "@/lib/engine/model/snapshot";
import { type FlagSummary, summariseFlag } from "@/lib/engine/words/flag-summary";
import type { Context } from "../context";
import { mustFind } from "../must-find";
import { parse } from "../parse";

/** One flag in every environment. */
export function readFlagStandings({ actor, service }: Context, key: string): FlagSummary[] {
  authorise(actor, "read");
  const snapshot = service.cache.forPlanning();
  const flag = mustFind(snapshot.flags, "flag", parse(keySchema, key));
  return listedEnvironments(snapshot).map(({ name }) => summariseFlag(inEnvironment(snapshot, name), flag));
}
