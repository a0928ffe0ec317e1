import { z } from "zod";
import { FlagyardError } from "@/lib/engine/model/errors";
import { flagFieldsSchema } from "@/lib/engine/model/schema/definitions";
import { keySchema } from "@/lib/engine/model/schema/text";
import { listedEnvironments, stateOf } from "@/lib/engine/model/snapshot";
import { checkFlag } from "@/lib/service/flags/check-flag";
import { readCatalogue } from "@/lib/service/flags/read-catalogue";
import { toggleFlag } from "@/lib/service/flags/toggle-flag";
import { mustFind } from "@/lib/service/must-find";
import { refreshCache } from "@/lib/service/snapshot/refresh-cache";
import { commit } from "@/lib/service/write/commit";
import { jsonBytes } from "@/lib/system/json-bytes";
import { directRoute, type Route, route } from "../route";
import { SAVE_ERRORS } from "../schemas/changes";
import { commentField, environmentQuery, listOf, saveQuery } from "../schemas/common";
import { flagBody, flagSchema } from "../schemas/flag";
import { tellOfBudget } from "../tell-of-budget";

const tag = "Flags";
const NOT_FOUND = { 404: "There is no such flag." };

export const flagRoutes: Route[] = [
  route({
    method: "GET",
    path: "/api/feature-flags",
    tag,
    summary: "List flags",
    access: "read",
    query: environmentQuery.extend({
      archived: z.stringbool().default(false).describe("List the archived ones instead."),
      owner: keySchema.optional().describe("Only the flags of this team."),
    }),
    response: listOf(flagSchema),
    async handle({ context, query, http }) {
      const snapshot = readCatalogue(context, query.environment);
      const flags = [...snapshot.flags.values()].filter(
        (flag) =>
          flag.archived === query.archived &&
          (query.owner === undefined || flag.owner === query.owner) &&
          (snapshot.hosted || !flag.hostedOnly),
      );
      function* data(): Generator<object> {
        for (const flag of flags) yield flagBody(snapshot, flag);
      }
      return http.body(await jsonBytes({ data: data() }, 2), 200, {
        "Content-Type": "application/json",
        "Cache-Control": "no-store",
      });
    },
  }),
  route({
    method: "POST",
    path: "/api/feature-flags",
    tag,
    summary: "Create a flag",
    description: "`is_enabled` is its default in every environment. `environment` limits it to one.",
    access: "write",
    query: environmentQuery,
    body: z.strictObject({
      name: keySchema,
      is_enabled: z.boolean().optional(),
      ...flagFieldsSchema.shape,
      comment: commentField,
    }),
    response: flagSchema,
    status: 201,
    errors: { 409: "The name is taken, perhaps by an archived flag." },
    async handle({ context, query, body: { name, is_enabled, comment, ...fields } }) {
      if (is_enabled !== undefined && fields.default === !is_enabled)
        throw new FlagyardError("invalid", "is_enabled: is another name for default, and contradicts it");
      const definition = { ...fields, default: is_enabled ?? fields.default };
      const { snapshot } = await commit(context, {
        ...query,
        comment,
        operations: [{ op: "create", flag: name, definition }],
      });
      return flagBody(snapshot, mustFind(snapshot.flags, "flag", name));
    },
  }),
  directRoute({
    method: "GET",
    path: "/api/feature-flags/status/:name",
    tag,
    summary: "Check a flag",
    description:
      "Needs a token or a signed-in user. Other query parameters are the context. An unknown flag is false, as is every flag until the server has loaded them.",
    // Until flags are loaded no caller can be checked, and false gives nothing away.
    access: "public",
    checksCaller: true,
    query: environmentQuery
      .extend({
        userId: z.string().optional(),
        sessionId: z.string().optional(),
        workspace: z.string().optional(),
      })
      .catchall(z.string()),
    response: z.object({ name: z.string(), is_enabled: z.boolean() }),
    errors: { 403: "The caller is unknown." },
    handle({ context, http, params: { name }, query }) {
      if (!context.service.cache.current) return { name, is_enabled: false };
      return {
        name,
        is_enabled: tellOfBudget(http.env.outgoing, () => checkFlag(context, name, query.environment, query)),
      };
    },
  }),
  route({
    method: "GET",
    path: "/api/feature-flags/:name",
    tag,
    summary: "Read a flag",
    access: "read",
    query: environmentQuery,
    response: flagSchema.extend({
      states: z.array(
        z.looseObject({
          environment: z.string(),
          enabled: z.boolean(),
          value: z.unknown().optional(),
          version: z.int(),
        }),
      ),
    }),
    errors: NOT_FOUND,
    handle({ context, params: { name }, query }) {
      const snapshot = readCatalogue(context, query.environment);
      return {
        ...flagBody(snapshot, mustFind(snapshot.flags, "flag", name)),
        states: listedEnvironments(snapshot).map(({ name: environment }) => ({
          environment,
          ...stateOf(snapshot, name, environment),
        })),
      };
    },
  }),
  route({
    method: "PATCH",
    path: "/api/feature-flags/:name/toggle",
    tag,
    summary: "Flip a flag's switch",
    description: "Atomic, with cascades.",
    access: "write",
    query: saveQuery,
    body: z.strictObject({ comment: commentField }),
    response: z.object({ name: z.string(), is_enabled: z.boolean(), cascaded: z.array(z.string()) }),
    errors: { ...NOT_FOUND, 422: SAVE_ERRORS[422] },
    async handle({ context, params: { name }, query, body }) {
      const { enabled, cascaded } = await toggleFlag(context, name, { ...query, ...body });
      return { name, is_enabled: enabled, cascaded };
    },
  }),
  route({
    method: "PATCH",
    path: "/api/feature-flags/:name",
    tag,
    summary: "Edit, archive or restore a flag",
    description:
      "Changes the definition only. To set the switch, toggle it or save a batch. A value is set by a batch.",
    access: "write",
    query: environmentQuery,
    body: flagFieldsSchema.extend({ comment: commentField }),
    response: flagSchema,
    errors: { ...NOT_FOUND, 409: "Other flags require it, so it cannot be archived." },
    async handle({ context, params: { name }, query, body: { comment, ...definition } }) {
      const { snapshot } = await commit(context, {
        ...query,
        comment,
        operations: ({ flags }) => [{ op: "edit", flag: mustFind(flags, "flag", name).key, definition }],
      });
      return flagBody(snapshot, mustFind(snapshot.flags, "flag", name));
    },
  }),
  route({
    method: "DELETE",
    path: "/api/feature-flags/:name",
    tag,
    summary: "Delete a flag",
    description: "From every environment. Its history stays.",
    access: "write",
    response: z.object({ deleted: z.literal(true), name: z.string() }),
    errors: { ...NOT_FOUND, 409: "Other flags require it." },
    async handle({ context, params: { name } }) {
      await commit(context, {
        operations: ({ flags }) => [{ op: "delete", flag: mustFind(flags, "flag", name).key }],
      });
      return { deleted: true, name };
    },
  }),
  route({
    method: "POST",
    path: "/api/feature-flags/cache/refresh",
    tag,
    summary: "Make every replica reload",
    access: "manage",
    response: z.object({ refreshed: z.literal(true) }),
    async handle({ context }) {
      await refreshCache(context);
      return { refreshed: true };
    },
  }),
];
