import { z } from "zod";
import { changesSchema } from "@/lib/engine/model/schema/operations";
import { readBlastRadius } from "@/lib/service/changes/blast-radius";
import { previewChanges } from "@/lib/service/changes/preview-changes";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { loadExampleCatalogue } from "@/lib/service/files/load-example-catalogue";
import { type Route, route } from "../route";
import { previewSchema, SAVE_ERRORS, savedSchema } from "../schemas/changes";
import { saveQuery, withEnvironment } from "../schemas/common";

const tag = "Changes";

export const changeRoutes: Route[] = [
  route({
    method: "POST",
    path: "/api/changes/preview",
    tag,
    summary: "Preview a batch",
    description:
      "Everything that the operations would do; with `at`, after the schedules before that time. Writes nothing.",
    access: "read",
    query: saveQuery,
    body: changesSchema,
    response: previewSchema,
    handle: ({ context, query, body }) => previewChanges(context, withEnvironment(body, query)),
  }),
  route({
    method: "POST",
    path: "/api/changes/blast-radius",
    tag,
    summary: "Who would notice a batch",
    description:
      "For each of its effects, the apps that checked it in the last day and how many workspaces change.",
    access: "read",
    query: saveQuery,
    body: changesSchema,
    response: z.looseObject({
      flags: z.array(
        z.object({
          flag: z.string(),
          environment: z.string(),
          apps: z.array(z.object({ app: z.string(), checks: z.number() })),
          workspaces: z.int(),
        }),
      ),
    }),
    handle: ({ context, query, body }) => readBlastRadius(context, withEnvironment(body, query)),
  }),
  route({
    method: "POST",
    path: "/api/changes",
    tag,
    summary: "Save a batch",
    description: "All or nothing, as one revision.",
    access: "write",
    query: saveQuery,
    body: changesSchema,
    response: savedSchema,
    errors: SAVE_ERRORS,
    handle: ({ context, query, body }) => saveChanges(context, withEnvironment(body, query)),
  }),
  route({
    method: "POST",
    path: "/api/example-catalogue",
    tag,
    summary: "Add the example flags",
    access: "write",
    response: savedSchema,
    handle: ({ context }) => loadExampleCatalogue(context),
  }),
];
