import { z } from "zod";
import { environmentRolesSchema, roleSchema } from "@/lib/access/account-schemas";
import { listTokensOfUser } from "@/lib/service/tokens/tokens-of-user";
import { changeRole, roleInputSchema } from "@/lib/service/users/change-role";
import { inviteSchema, inviteUser } from "@/lib/service/users/invite-user";
import { listUsers } from "@/lib/service/users/list-users";
import { removeUser } from "@/lib/service/users/remove-user";
import { resetPassword } from "@/lib/service/users/reset-password";
import { type Route, route } from "../route";
import { listOf } from "../schemas/common";
import { tokenSchema } from "./tokens";

const common = { tag: "Users", access: "manage" } as const;
const errors = { 404: "There is no such user.", 409: "This is the last admin." };

export const linkSchema = z.object({
  email: z.string(),
  purpose: z.enum(["invite", "reset"]),
  url: z.string().describe("Works once. Only a path, unless FLAGYARD_PUBLIC_URL is set."),
  mailed: z.literal(true).optional().describe("With SMTP_URL, an invitation is also sent by mail."),
});

export const userRoutes: Route[] = [
  route({
    ...common,
    method: "GET",
    path: "/api/users",
    summary: "List users",
    response: listOf(
      z.looseObject({
        id: z.string(),
        name: z.string(),
        email: z.string(),
        role: roleSchema,
        environmentRoles: environmentRolesSchema,
      }),
    ),
    handle: async ({ context }) => ({ data: await listUsers(context) }),
  }),
  route({
    ...common,
    method: "POST",
    path: "/api/users",
    summary: "Invite a user",
    body: z.strictObject(inviteSchema.shape),
    response: linkSchema,
    status: 201,
    errors: { 409: "The address already has an account or an invitation." },
    handle: ({ context, body }) => inviteUser(context, body),
  }),
  route({
    ...common,
    method: "PATCH",
    path: "/api/users/:id",
    summary: "Change a user's role",
    body: z.strictObject(roleInputSchema.shape).omit({ id: true }),
    description: "`environmentRoles` replaces all of them. Left out, they stay.",
    response: z.object({
      id: z.string(),
      role: roleSchema,
      environmentRoles: environmentRolesSchema.optional(),
    }),
    errors,
    async handle({ context, params: { id }, body }) {
      return { id, ...(await changeRole(context, { ...body, id })) };
    },
  }),
  route({
    ...common,
    method: "POST",
    path: "/api/users/:id/reset-password",
    summary: "Reset a user's password",
    description: "Ends their password and sessions.",
    response: linkSchema,
    errors,
    handle: ({ context, params }) => resetPassword(context, params),
  }),
  route({
    ...common,
    method: "GET",
    path: "/api/users/:id/tokens",
    summary: "List a user's tokens",
    description: "Those that they made, and those that their tokens made.",
    response: listOf(tokenSchema),
    errors: { 404: errors[404] },
    handle: async ({ context, params }) => ({ data: await listTokensOfUser(context, params) }),
  }),
  route({
    ...common,
    method: "DELETE",
    path: "/api/users/:id",
    summary: "Remove a user",
    query: z.object({ revokeTokens: z.stringbool().optional().describe("Revokes their tokens too.") }),
    response: z.object({
      deleted: z.literal(true),
      id: z.string(),
      revokedTokens: z.array(tokenSchema),
      remainingTokens: z.array(tokenSchema).describe("These still work."),
    }),
    errors,
    async handle({ context, params: { id }, query }) {
      return { deleted: true, id, ...(await removeUser(context, { ...query, id })) };
    },
  }),
];
