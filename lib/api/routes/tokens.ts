import { z } from "zod";
import { createToken, newTokenSchema } from "@/lib/service/tokens/create-token";
import { listTokens } from "@/lib/service/tokens/list-tokens";
import { revokeToken } from "@/lib/service/tokens/revoke-token";
import { type Route, route } from "../route";
import { environmentQuery, listOf } from "../schemas/common";

const common = { tag: "Tokens", access: "oversee" } as const;

export const tokenSchema = z.looseObject({
  id: z.string(),
  name: z.string(),
  type: newTokenSchema.shape.type,
  environment: z.string().nullable(),
  role: z.enum(["editor", "viewer"]).nullable(),
  environments: z.array(z.string()).nullable(),
  teams: z.array(z.string()).nullable(),
  expiresAt: z.string().nullable(),
  lastUsedAt: z.string().nullable(),
});

export const tokenRoutes: Route[] = [
  route({
    ...common,
    method: "GET",
    path: "/api/tokens",
    summary: "List tokens",
    response: listOf(tokenSchema),
    handle: async ({ context }) => ({ data: await listTokens(context) }),
  }),
  route({
    ...common,
    method: "POST",
    path: "/api/tokens",
    summary: "Create a token",
    description:
      "A narrowed token makes none that is wider or lasts longer, and sees only those that it made.",
    query: environmentQuery,
    body: newTokenSchema,
    response: tokenSchema.extend({ secret: z.string().describe("Shown only this once.") }),
    status: 201,
    handle: ({ context, query, body }) => createToken(context, { ...query, ...body }),
  }),
  route({
    ...common,
    method: "DELETE",
    path: "/api/tokens/:id",
    summary: "Revoke a token",
    description: "It stops on every replica, and its open streams close.",
    response: z.object({ revoked: z.literal(true), id: z.string() }),
    errors: { 404: "There is no such token." },
    async handle({ context, params: { id } }) {
      await revokeToken(context, { id });
      return { revoked: true, id };
    },
  }),
];
