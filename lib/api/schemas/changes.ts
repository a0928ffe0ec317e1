import { z } from "zod";
import { CHANGE_TYPES } from "@/lib/engine/model/changes";
import { DIRECTIONS, REACHES } from "@/lib/engine/model/effects";

export const changeSchema = z.object({
  type: z.enum(CHANGE_TYPES),
  flag: z.string().optional(),
  key: z.string().optional().describe("The subject, when it is not a flag."),
  environment: z.string().optional(),
  workspace: z.string().optional(),
  from: z
    .unknown()
    .optional()
    .describe(
      "A `value` change lacks the side that has no value. A `study` change, which is a rollout or an experiment, lacks `from` at its start and `to` at its end.",
    ),
  to: z.unknown().optional(),
  cause: z.object({
    type: z.enum(["direct", "pack", "cascade", "prerequisite"]),
    via: z.string().optional(),
  }),
});

export const effectsSchema = z
  .array(
    z.object({
      flag: z.string(),
      environment: z.string(),
      from: z.enum(REACHES).describe("Whom it is on for, among callers without an override."),
      to: z.enum(REACHES),
      direction: z
        .enum(DIRECTIONS)
        .describe("`off`: some lose it and none gain it. `value`: another value or variant."),
      via: z.string().optional().describe("The flag through which it is reached."),
      prerequisite: z.literal(true).optional().describe("It goes on because `via` requires it."),
      share: z
        .object({ from: z.number(), to: z.number() })
        .optional()
        .describe("From 0 to 1, where only percentages decide."),
      may: z.literal(true).optional().describe("The rules cannot be compared, so perhaps no answer changes."),
      alsoValue: z.literal(true).optional().describe("Those who keep it can get another value or variant."),
      value: z
        .object({ from: z.unknown(), to: z.unknown() })
        .optional()
        .describe("Where one value of a typed flag gives way to one other."),
      values: z
        .array(z.object({ from: z.unknown(), to: z.unknown() }))
        .optional()
        .describe("In place of `value`, where a caller's value can change in two to four ways."),
      losesValue: z
        .literal(true)
        .optional()
        .describe("It was a typed flag, and gives nobody a value afterwards."),
      fallback: z
        .unknown()
        .optional()
        .describe("On a typed flag: what those who have it off get afterwards."),
      only: z
        .object({ count: z.int(), names: z.array(z.string()) })
        .optional()
        .describe("Only these workspaces are reached. The first five are named."),
      browsers: z.enum(["lose", "gain"]).optional().describe("It becomes server-only, or ceases to be."),
      onlyBrowsers: z.literal(true).optional().describe("Servers get the same answers as before."),
      spared: z.int().optional().describe("How many workspaces keep their answer through an override."),
    }),
  )
  .describe("The flags that give someone another answer, written or not.");

export const savedSchema = z.looseObject({
  revision: z.int().describe("The current one, when nothing changed."),
  changes: z.array(changeSchema),
  effects: effectsSchema,
});

const subject = { flag: z.string(), environment: z.string() };

export const previewSchema = z.looseObject({
  environment: z.string(),
  changes: z.array(changeSchema),
  effects: effectsSchema,
  blocked: z.array(
    z.object({ ...subject, workspace: z.string().optional(), missingEnvVars: z.array(z.string()) }),
  ),
  digest: z.string().describe("Send it with the save, which is then refused if it would do anything else."),
  conflicts: z.array(z.object({ ...subject, expected: z.int(), actual: z.int() })),
  kept: z
    .array(z.object({ ...subject, enabled: z.boolean(), workspaces: z.array(z.string()) }))
    .describe("Workspaces whose overrides keep them from following a switch."),
  workspaceEffects: z
    .array(z.object({ ...subject, workspace: z.string(), enabled: z.boolean(), via: z.string() }))
    .meta({ deprecated: true, description: "What an override blocks or unblocks. Read `effects`." }),
  outOfReach: z
    .array(
      z.object({
        flag: z.string().optional(),
        environment: z.string().optional(),
        via: z.string().optional(),
        message: z.string(),
      }),
    )
    .optional()
    .describe("What this caller may not change, at most 100. With any, saving is refused."),
  needsApproval: z.array(z.string()).describe("The protected environments that it touches."),
  needsTeams: z.array(z.string()).describe("The teams that would each have to approve it."),
  owners: z
    .array(z.object({ flag: z.string(), team: z.string() }))
    .describe("Of the flags among its effects, before the batch."),
  warnings: z
    .array(z.string())
    .describe(
      "What weakens or pauses a rollout, what a rule ignores, and where one of Unleash's SDKs answers differently. None stops the save.",
    ),
  profiles: z.object({ start: z.array(z.string()), stop: z.array(z.string()) }),
  segmentUses: z
    .array(z.object({ ...subject, segment: z.int() }))
    .meta({ deprecated: true, description: "The flags that use a changed segment. Read `effects`." }),
});

export const SAVE_ERRORS = {
  202: "Not saved yet: it waits for approval or for its time. The answer holds the `request`.",
  409: "The digest or a version is out of date. The answer holds the fresh plan.",
  422: "A flag would go on while a variable that it needs is missing.",
};
