import { z } from "zod";
import { ROLLOUT_STEP_TYPES } from "@/lib/engine/model/rollouts";
import { stageSchema } from "@/lib/engine/model/schema/studies";
import { ROLLOUT_STATUSES } from "@/lib/engine/model/studies";
import { listRollouts, readRollout } from "@/lib/service/rollouts/read-rollouts";
import { alarmSchema, soundAlarm } from "@/lib/service/rollouts/sound-alarm";
import { startRollout, startRolloutSchema } from "@/lib/service/rollouts/start-rollout";
import {
  advanceRollout,
  advanceSchema,
  cancelRollout,
  cancelSchema,
  pauseRollout,
  remarkSchema,
  resumeRollout,
  rollBackRollout,
} from "@/lib/service/rollouts/steer";
import { studyQuerySchema } from "@/lib/service/studies/list-studies";
import { type Route, route } from "../route";
import { SAVE_ERRORS } from "../schemas/changes";
import { environmentQuery, idOf, nextPage, saveQuery, withEnvironment } from "../schemas/common";

const tag = "Rollouts";
const summarySchema = z.looseObject({
  id: z.int(),
  flag: z.string(),
  environment: z.string(),
  status: z.enum(ROLLOUT_STATUSES),
  percent: z.int().describe("Of the stage that it is in, or ended in."),
  stages: z.array(stageSchema),
  stageEndsAt: z.string().nullable(),
  sentence: z.string().describe("Where it stands, and why."),
});
const estimate = z.number().nullable();
const rolloutSchema = summarySchema.extend({
  units: z.object({ control: z.int(), treatment: z.int() }),
  findings: z
    .array(
      z.looseObject({
        metric: z.string(),
        control: estimate,
        treatment: estimate,
        lower: estimate,
        upper: estimate,
      }),
    )
    .describe("As of the last look. The bounds are one-sided, of the treatment less the control."),
  steps: z.array(
    z.looseObject({
      type: z.enum(ROLLOUT_STEP_TYPES),
      at: z.string(),
      revision: z.int().nullable(),
      text: z.string(),
    }),
  ),
  retryGroupId: z.string().nullable().describe("After a rollback: a `groupId` that starts with other units."),
});
const missing = { 404: "There is no such rollout." };
const waits = { 202: "It waits for approval, as a request." };
const errors = { ...missing, 409: "It has ended, or cannot take this step." };
const steering = {
  method: "POST",
  tag,
  access: "write",
  body: remarkSchema,
  response: rolloutSchema,
  errors,
} as const;

export const rolloutRoutes: Route[] = [
  route({
    method: "POST",
    path: "/api/rollouts",
    tag,
    summary: "Start a rollout",
    description:
      "Switches the flag on at the first stage. To preview it, send the operation `rollout` to /api/changes/preview.",
    access: "write",
    query: saveQuery,
    body: startRolloutSchema,
    response: z.object({ id: z.int(), revision: z.int() }),
    status: 201,
    errors: {
      202: "It waits as a request. Once that is saved, its `started` has the rollout's id.",
      409: "The flag is already under a rollout or an experiment, or the plan is stale.",
      422: SAVE_ERRORS[422],
    },
    handle: ({ context, query, body }) => startRollout(context, withEnvironment(body, query)),
  }),
  route({
    method: "GET",
    path: "/api/rollouts",
    tag,
    summary: "List rollouts, newest first",
    access: "read",
    query: studyQuerySchema.extend({ before: nextPage }),
    response: z.object({ data: z.array(summarySchema), next: z.int().nullable() }),
    handle: ({ context, query }) => listRollouts(context, query),
  }),
  route({
    method: "GET",
    path: "/api/rollouts/:id",
    tag,
    summary: "Read one, with its steps and findings",
    access: "read",
    response: rolloutSchema,
    errors: missing,
    handle: ({ context, params }) => readRollout(context, idOf("rollout", params)),
  }),
  route({
    ...steering,
    path: "/api/rollouts/:id/pause",
    summary: "Stop its clock. Harm still rolls it back",
    handle: ({ context, params, body }) => pauseRollout(context, idOf("rollout", params), body),
  }),
  route({
    ...steering,
    path: "/api/rollouts/:id/resume",
    summary: "Let a paused rollout go on",
    handle: ({ context, params, body }) => resumeRollout(context, idOf("rollout", params), body),
  }),
  route({
    ...steering,
    path: "/api/rollouts/:id/advance",
    summary: "Go to the next stage now",
    body: advanceSchema,
    errors: { ...errors, ...waits },
    handle: ({ context, params, body }) => advanceRollout(context, idOf("rollout", params), body),
  }),
  route({
    ...steering,
    path: "/api/rollouts/:id/roll-back",
    summary: "Restore what it found. This needs no approval",
    handle: ({ context, params, body }) => rollBackRollout(context, idOf("rollout", params), body),
  }),
  route({
    ...steering,
    path: "/api/rollouts/:id/cancel",
    summary: "End it, and leave the flag as it is",
    body: cancelSchema,
    errors: { ...errors, ...waits },
    handle: ({ context, params, body }) => cancelRollout(context, idOf("rollout", params), body),
  }),
  route({
    method: "POST",
    path: "/api/flags/:key/alarm",
    tag,
    summary: "Roll back the flag's rollout, if it has one",
    description:
      "For Alertmanager's webhook, or any other monitor. A backend token is enough; a viewer is refused.",
    access: ["write", "definitions"],
    query: environmentQuery,
    body: alarmSchema,
    response: z.object({
      rolledBack: z.int().nullable().describe("The rollout's id, if this call rolled it back."),
    }),
    errors: { 404: "There is no such flag." },
    handle: ({ context, params, query, body }) => soundAlarm(context, { ...query, flag: params.key }, body),
  }),
];
