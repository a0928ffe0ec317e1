import { z } from "zod";
import { effectsSchema } from "./changes";

export const workspaceSchema = z.object({ name: z.string(), label: z.string() });
export const sourceSchema = z.enum(["workspace-override", "platform"]);

export const workspaceFlagSchema = z.looseObject({
  name: z.string(),
  label: z.string(),
  platform: z.boolean().describe("The platform's switch."),
  rollout: z.boolean().describe("Rules decide who gets the platform's value."),
  override: z.boolean().nullable(),
  enabled: z.boolean().describe("The result in this workspace."),
  partial: z.boolean().describe("It is on for only some of the workspace's users."),
  source: sourceSchema,
  reason: z.string(),
  type: z.string().optional().describe("Only for a flag that holds a value."),
  value: z.unknown().optional().describe("Absent where the workspace's users can get different values."),
});

const inWorkspace = effectsSchema.describe("The effects, with the reach within the workspace.");

const outcome = {
  changes: z.array(z.object({ flag: z.string(), from: z.boolean().nullable(), to: z.boolean().nullable() })),
  flags: z.array(workspaceFlagSchema),
};

export const savedOverridesSchema = z.object({ revision: z.int(), ...outcome, effects: inWorkspace });

export const workspacePreviewSchema = z.object({
  ...outcome,
  effects: z.array(workspaceFlagSchema).describe("Other flags that would be blocked or unblocked."),
  inWorkspace,
  needsApproval: z.array(z.string()),
  needsTeams: z.array(z.string()),
  blocked: z.array(z.object({ flag: z.string(), message: z.string() })),
  digest: z.string(),
});
