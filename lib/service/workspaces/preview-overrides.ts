import type { Context } from "../context";
import { parse } from "../parse";
import { authoriseInWorkspace, openWorkspace } from "./access";
import { planOverrides, type WorkspacePreview } from "./plan-overrides";
import { type OverrideBatch, overrideBatchSchema } from "./schemas";

export function previewOverrides(context: Context, input: OverrideBatch): WorkspacePreview {
  authoriseInWorkspace(context.actor, "read");
  const batch = parse(overrideBatchSchema, input);
  const { environment } = openWorkspace(context, batch).snapshot;
  return planOverrides(context, context.service.cache.forPlanning(environment), batch).preview;
}
