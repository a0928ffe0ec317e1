import { z } from "zod";
import { ACCESS_ACTIONS } from "@/lib/access/log-entry";
import { accessQuerySchema, exportAccessLog, listAccessLog } from "@/lib/service/access-log/read-access-log";
import { download } from "../download";
import { type Route, route } from "../route";
import { nextPage, wholeNumber } from "../schemas/common";

const facts = z.record(z.string(), z.unknown()).nullable();

const entrySchema = z.object({
  id: z.int(),
  at: z.string(),
  actor: z.string(),
  actorType: z.enum(["user", "token", "system"]),
  actorId: z.string().nullable(),
  action: z.enum(ACCESS_ACTIONS),
  subject: z.string(),
  subjectId: z.string().nullable(),
  from: facts.describe("Of an edit, only what changed."),
  to: facts,
  reason: z.string().nullable().describe("Set where this followed from something else."),
});

export const accessLogRoute: Route = route({
  method: "GET",
  path: "/api/access-log",
  tag: "Users",
  summary: "List changes to users, roles, teams, tokens and webhooks, newest first",
  access: "manage",
  query: accessQuerySchema.extend({
    before: nextPage,
    limit: wholeNumber.optional().describe("50 unless given, and at most 100."),
    format: z.enum(["json", "csv"]).default("json").describe("`csv` has every match, oldest first."),
  }),
  response: z.object({ data: z.array(entrySchema), next: z.int().nullable() }),
  handle: ({ context, query: { format, ...query } }) =>
    format === "csv"
      ? download("text/csv", "flagyard-access-log.csv", exportAccessLog(context, query))
      : listAccessLog(context, query),
});
