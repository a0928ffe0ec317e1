import { z } from "zod";
import { historyQuerySchema } from "@/lib/service/history/history-query";
import { listHistory } from "@/lib/service/history/list-history";
import { readRevision } from "@/lib/service/history/read-revision";
import { previewRevert, revertRevision, revertSchema } from "@/lib/service/revert/revert-revision";
import { type Route, route } from "../route";
import { changeSchema, effectsSchema, SAVE_ERRORS, savedSchema } from "../schemas/changes";
import { nextPage, wholeNumber } from "../schemas/common";

const tag = "History";

const entrySchema = z.looseObject({
  revision: z.int(),
  at: z.string(),
  actor: z.string(),
  actorType: z.enum(["user", "token", "system", "database"]),
  comment: z.string(),
  changes: z.array(z.object({ id: z.int(), change: changeSchema })),
  total: z.int().describe("How many changes there are; `changes` may hold only the first."),
  effects: effectsSchema,
  effectsTotal: z.int(),
});

export const historyRoutes: Route[] = [
  route({
    method: "GET",
    path: "/api/revisions",
    aliases: ["/api/history"],
    tag,
    summary: "List revisions, newest first",
    access: "read",
    query: historyQuerySchema.extend({
      before: nextPage,
      limit: wholeNumber.optional(),
    }),
    response: z.object({ data: z.array(entrySchema), next: z.int().nullable() }),
    async handle({ context, query }) {
      const { entries, next } = await listHistory(context, query);
      return { data: entries, next };
    },
  }),
  route({
    method: "GET",
    path: "/api/revisions/:revision",
    tag,
    summary: "Read a revision",
    access: "read",
    query: z.object({
      after: nextPage,
      effectsFrom: wholeNumber.optional().describe("How many effects to skip. A page holds 1,000."),
    }),
    response: entrySchema.extend({ next: z.int().nullable() }),
    errors: { 404: "There is no such revision." },
    handle: ({ context, params, query }) =>
      readRevision(context, { ...query, revision: Number(params.revision) }),
  }),
  route({
    method: "POST",
    path: "/api/revisions/:revision/revert",
    tag,
    summary: "Undo a revision, as a new one",
    description:
      "With `dryRun`, the preview and its `revertConflicts`. Those are refused unless `skipConflicts` is set.",
    access: "write",
    query: z.strictObject({
      dryRun: z.stringbool().optional(),
      environment: z.string().optional().describe("Ignored: a revision names its own."),
    }),
    body: revertSchema,
    response: savedSchema.partial({ revision: true }),
    errors: { ...SAVE_ERRORS, 404: "There is no such revision." },
    handle: ({ context, params: { revision }, query, body }) =>
      query.dryRun
        ? previewRevert(context, Number(revision))
        : revertRevision(context, Number(revision), body),
  }),
];
