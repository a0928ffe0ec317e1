import { z } from "zod";
import { REQUEST_STATUSES } from "@/lib/engine/model/request";
import {
  approvalSchema,
  approveRequest,
  cancelRequest,
  commentOnRequest,
  rejectRequest,
  remarkSchema,
} from "@/lib/service/requests/decide";
import { listRequests, requestQuerySchema } from "@/lib/service/requests/list-requests";
import { readRequest } from "@/lib/service/requests/read-request";
import { saveRequest, saveRequestSchema } from "@/lib/service/requests/save-request";
import { listStartedBy } from "@/lib/service/studies/rows";
import { type Route, route } from "../route";
import { effectsSchema, previewSchema, savedSchema } from "../schemas/changes";
import { idOf, nextPage } from "../schemas/common";

const tag = "Requests";
const requestSchema = z.looseObject({
  id: z.int(),
  status: z.enum(REQUEST_STATUSES),
  environment: z.string(),
  author: z.string(),
  comment: z.string(),
  at: z.string().nullable().describe("For a schedule."),
  timeZone: z.string().nullable(),
  approvedBy: z
    .string()
    .nullable()
    .describe("Once it has every approval: who gave them, separated by commas."),
  approvals: z.array(z.object({ by: z.string(), teams: z.array(z.string()) })),
  missing: z.array(
    z.object({
      team: z.string().nullable().describe("Null where any second person will do."),
      admins: z.boolean().describe("It has to come from an admin."),
      membersChanged: z.boolean(),
      approvers: z.array(z.string()).describe("Who can give it."),
    }),
  ),
  reason: z.string().nullable().describe("Why it is held, or needs approval again."),
  revision: z.int().nullable(),
});
const startedSchema = z
  .array(z.object({ kind: z.enum(["rollout", "experiment"]), id: z.int(), flag: z.string() }))
  .describe("What its save started.");
const CLOSED_BY = "For its author, someone who may approve it, or an admin.";
const missing = { 404: "There is no such request." };
const decision = {
  method: "POST",
  tag,
  access: "write",
  body: remarkSchema,
  response: requestSchema,
  errors: { ...missing, 409: "It is closed, or its plan is not the one that was agreed." },
} as const;

export const requestRoutes: Route[] = [
  route({
    method: "GET",
    path: "/api/requests",
    tag,
    summary: "List change requests and schedules, newest first",
    access: "read",
    query: requestQuerySchema.extend({ before: nextPage }),
    response: z.object({ data: z.array(requestSchema), next: z.int().nullable(), waiting: z.int() }),
    handle: ({ context, query }) => listRequests(context, query),
  }),
  route({
    method: "GET",
    path: "/api/requests/:id",
    tag,
    summary: "Read one, planned against the present state",
    access: "read",
    response: requestSchema.extend({
      effects: effectsSchema.describe("As requested, or as last agreed."),
      preview: previewSchema.nullable(),
      started: startedSchema,
    }),
    errors: missing,
    handle: ({ context, params }) => readRequest(context, idOf("request", params)),
  }),
  route({
    ...decision,
    path: "/api/requests/:id/approve",
    summary: "Agree to its present plan",
    description:
      "In a protected environment this needs a signed-in person who is not its author. Where owners approve, it stays open until each team has.",
    body: approvalSchema,
    handle: ({ context, params, body }) => approveRequest(context, idOf("request", params), body),
  }),
  route({
    ...decision,
    path: "/api/requests/:id/reject",
    summary: "Reject it",
    description: CLOSED_BY,
    handle: ({ context, params, body }) => rejectRequest(context, idOf("request", params), body),
  }),
  route({
    ...decision,
    path: "/api/requests/:id/cancel",
    summary: "Cancel it",
    description: CLOSED_BY,
    handle: ({ context, params, body }) => cancelRequest(context, idOf("request", params), body),
  }),
  route({
    ...decision,
    path: "/api/requests/:id/comments",
    summary: "Comment on it",
    access: "read",
    errors: missing,
    handle: ({ context, params, body }) => commentOnRequest(context, idOf("request", params), body),
  }),
  route({
    ...decision,
    path: "/api/requests/:id/save",
    summary: "Save an approved request",
    description: "With `emergency`, an admin saves it without approval.",
    body: saveRequestSchema,
    response: savedSchema.extend({ started: startedSchema }),
    async handle({ context, params, body }) {
      const saved = await saveRequest(context, idOf("request", params), body);
      const started = saved.changes.length > 0 ? await listStartedBy(context.service.db, saved.revision) : [];
      return { ...saved, started };
    },
  }),
];
