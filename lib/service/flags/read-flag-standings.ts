import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { keySchema } from "@/lib/engine/model/schema/text";
import { inEnvironment, listedEnvironments } from "@/lib/engine/model/snapshot";
import { type FlagSummary, summariseFlag } from "@/lib/engine/words/flag-summary";
import type { Context } from "../context";
import { parse } from "../parse";

/** One flag in every environment. */
export function readFlagStandings({ actor, service }: Context, key: string): FlagSummary[] {
  authorise(actor, "read");
  const snapshot = service.cache.forPlanning();
  const flag = snapshot.flags.get(parse(keySchema, key));
  if (!flag) throw new FlagyardError("not_found", `There is no flag '${key}'.`);
  return listedEnvironments(snapshot).map(({ name }) => summariseFlag(inEnvironment(snapshot, name), flag));
}
