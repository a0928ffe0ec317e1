import { z } from "zod";
import type { Context } from "@/lib/service/context";
import { evaluateInWorkspace } from "@/lib/service/workspaces/evaluate-in-workspace";
import { listEntitlements } from "@/lib/service/workspaces/list-entitlements";
import { previewOverrides } from "@/lib/service/workspaces/preview-overrides";
import { readWorkspace } from "@/lib/service/workspaces/read-workspace";
import { saveOverrides } from "@/lib/service/workspaces/save-overrides";
import { type OverrideBatch, overrideBatchSchema } from "@/lib/service/workspaces/schemas";
import { type Call, type Route, route } from "../route";
import { SAVE_ERRORS } from "../schemas/changes";
import { commentField, environmentQuery, listOf, saveQuery, withEnvironment } from "../schemas/common";
import {
  savedOverridesSchema,
  sourceSchema,
  workspaceFlagSchema,
  workspacePreviewSchema,
} from "../schemas/workspace";
import { workspaceEvents } from "../streams/workspace-events";
import { tellOfBudget } from "../tell-of-budget";

export const NO_WORKSPACE = { 404: "There is no such workspace, or it is not the caller's." };

const reads = {
  tag: "Workspaces",
  access: "workspaces",
  query: environmentQuery,
  errors: NO_WORKSPACE,
} as const;
const writes = { ...reads, query: saveQuery };
const oneOverride = {
  ...writes,
  path: "/api/workspaces/:name/feature-flags/:flag/override",
  response: workspaceFlagSchema.extend({ revision: z.int() }),
  errors: { 404: "There is no such workspace or flag.", 422: SAVE_ERRORS[422] },
} as const;
const batchBody = overrideBatchSchema.omit({ workspace: true });

function toBatch({
  params,
  query,
  body,
}: Call<"name", { environment?: string }, z.output<typeof batchBody>>): OverrideBatch {
  return { ...withEnvironment(body, query), workspace: params.name };
}

async function setOverride(
  context: Context,
  { name, flag }: Record<"name" | "flag", string>,
  { enabled, ...rest }: { enabled: boolean | null; environment?: string; comment?: string },
): Promise<object> {
  const { revision, flags } = await saveOverrides(
    context,
    {
      ...rest,
      workspace: name,
      overrides: [{ flag, enabled }],
    },
    { create: enabled !== null },
  );
  return { ...flags[0], revision };
}

export const workspaceFlagRoutes: Route[] = [
  route({
    ...reads,
    method: "GET",
    path: "/api/workspaces/:name/feature-flags",
    summary: "List the flags with the workspace tag",
    response: listOf(workspaceFlagSchema),
    handle: ({ context, params, query }) => ({
      data: readWorkspace(context, { ...query, workspace: params.name }).flags.filter(
        (flag) => !flag.platformOnly,
      ),
    }),
  }),
  route({
    ...reads,
    method: "GET",
    path: "/api/workspaces/:name/feature-flags/evaluate/:flag",
    summary: "Check a flag in a workspace",
    description:
      "Other query parameters are the context. An unknown flag is false, and an unknown workspace follows the platform.",
    access: ["definitions", "workspaces"],
    query: environmentQuery
      .extend({ userId: z.string().optional(), sessionId: z.string().optional() })
      .catchall(z.string()),
    response: z.object({ flag: z.string(), enabled: z.boolean(), source: sourceSchema }),
    handle: ({ context, params: { name, flag }, query, http }) =>
      tellOfBudget(http.env.outgoing, () =>
        evaluateInWorkspace(context, {
          workspace: name,
          flag,
          environment: query.environment,
          context: query,
        }),
      ),
  }),
  route({
    ...oneOverride,
    method: "PUT",
    summary: "Override a flag, or grant an entitlement",
    description: "An admin's call creates the workspace if it does not exist.",
    body: z.strictObject({ enabled: z.boolean(), comment: commentField }),
    handle: ({ context, params, query, body }) => setOverride(context, params, { ...query, ...body }),
  }),
  route({
    ...oneOverride,
    method: "DELETE",
    summary: "Return to the platform's value, or withdraw an entitlement",
    handle: ({ context, params, query }) => setOverride(context, params, { ...query, enabled: null }),
  }),
  route({
    ...reads,
    method: "GET",
    path: "/api/workspaces/:name/entitlements",
    summary: "List what a workspace was granted",
    access: ["definitions", "workspaces"],
    response: listOf(workspaceFlagSchema),
    handle: ({ context, params, query }) => ({
      data: listEntitlements(context, { ...query, workspace: params.name }),
    }),
  }),
  route({
    ...writes,
    method: "POST",
    path: "/api/workspaces/:name/changes/preview",
    summary: "Preview a batch of overrides",
    body: batchBody,
    response: workspacePreviewSchema,
    handle: (call) => previewOverrides(call.context, toBatch(call)),
  }),
  route({
    ...writes,
    method: "POST",
    path: "/api/workspaces/:name/changes",
    summary: "Save a batch of overrides",
    body: batchBody,
    response: savedOverridesSchema,
    errors: { ...NO_WORKSPACE, ...SAVE_ERRORS },
    handle: (call) => saveOverrides(call.context, toBatch(call)),
  }),
  route({
    ...reads,
    method: "GET",
    path: "/api/workspaces/:name/stream",
    summary: "An event for each save that changes what the workspace sees",
    response: "text/event-stream",
    handle: ({ context, params, query, http, streams }) =>
      streams.open(
        http,
        context.actor,
        "workspaces",
        workspaceEvents(context, { ...query, workspace: params.name }),
      ),
  }),
];
