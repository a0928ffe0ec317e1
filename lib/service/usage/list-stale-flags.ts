import { z } from "zod";
import { authorise } from "@/lib/access/permissions";
import { nameSchema } from "@/lib/engine/model/schema/text";
import {
  DEFAULT_STALE_DAYS,
  findStale,
  liveEnvironments,
  type StaleReport,
} from "@/lib/engine/statistics/find-stale";
import type { Context } from "../context";
import { parse } from "../parse";
import { readEvidence } from "./read-evidence";

export const staleQuerySchema = z.object({
  days: z.coerce.number("must be a number").pipe(z.int().min(1).max(3650)).default(DEFAULT_STALE_DAYS),
  environment: nameSchema.optional().describe("Judge by this one, not by all that may have real users."),
  owner: nameSchema.optional().describe("Only the flags of this team."),
});
export type StaleQuery = z.input<typeof staleQuerySchema>;

export async function listStaleFlags(
  { actor, service, budget }: Context,
  input: StaleQuery,
): Promise<StaleReport> {
  authorise(actor, "read");
  const { days, environment, owner } = parse(staleQuerySchema, input);
  const snapshot = service.cache.get(environment);
  budget?.spendOn(snapshot.flags);
  const environments = environment === undefined ? liveEnvironments(snapshot) : [environment];
  const report = findStale(snapshot, { days, environments }, await readEvidence(service));
  return owner ? { ...report, data: report.data.filter((stale) => stale.owner === owner) } : report;
}
