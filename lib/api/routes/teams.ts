import { z } from "zod";
import { deleteTeam } from "@/lib/service/teams/delete-team";
import { putTeam } from "@/lib/service/teams/put-team";
import { listTeams, readTeam } from "@/lib/service/teams/read-teams";
import { teamFieldsSchema, teamSchema } from "@/lib/service/teams/schemas";
import { type Route, route } from "../route";
import { listOf } from "../schemas/common";

const one = { tag: "Teams", path: "/api/teams/:name" } as const;
const NOT_FOUND = { 404: "There is no such team." };

export const teamRoutes: Route[] = [
  route({
    method: "GET",
    path: "/api/teams",
    tag: one.tag,
    summary: "List teams",
    access: "read",
    response: listOf(teamSchema),
    handle: async ({ context }) => ({ data: await listTeams(context) }),
  }),
  route({
    ...one,
    method: "GET",
    summary: "Read a team",
    access: "read",
    response: teamSchema,
    errors: NOT_FOUND,
    handle: ({ context, params }) => readTeam(context, params),
  }),
  route({
    ...one,
    method: "PUT",
    summary: "Create or update a team",
    description: "A field that is left out stays. A change of `group` removes those who came by the old one.",
    access: "manage",
    body: teamFieldsSchema,
    response: teamSchema,
    handle: ({ context, params: { name }, body }) => putTeam(context, { ...body, name }),
  }),
  route({
    ...one,
    method: "DELETE",
    summary: "Delete a team",
    access: "manage",
    response: z.object({ deleted: z.literal(true), name: z.string() }),
    errors: { ...NOT_FOUND, 409: "It owns a flag, or a token or a webhook is limited to it." },
    async handle({ context, params: { name } }) {
      await deleteTeam(context, { name });
      return { deleted: true, name };
    },
  }),
];
