import { Hono } from "hono";
import { authorise } from "@/lib/auth/permissions";
import { FlagyardError } from "@/lib/engine/errors";
import type { Service } from "@/lib/service/context";
import { createToken } from "@/lib/service/tokens/create-token";
import { listTokens } from "@/lib/service/tokens/list-tokens";
import { revokeToken } from "@/lib/service/tokens/revoke-token";
import { type ApiEnv, contextOf } from "../request-context";

const NO_STORE = { "Cache-Control": "no-store" };

export function tokenRoutes(service: Service): Hono<ApiEnv> {
  return new Hono<ApiEnv>()
    .get("/", async (c) => c.json({ data: await listTokens(await contextOf(service, c)) }, 200, NO_STORE))
    .post("/", async (c) => {
      const context = await contextOf(service, c);
      authorise(context.actor, "manage");
      const body = await c.req.json().catch(() => {
        throw new FlagyardError("invalid", "The body is not valid JSON.");
      });
      const environment = c.req.query("environment");
      const input = environment ? { environment, ...body } : body;
      return c.json(await createToken(context, input), 201, NO_STORE);
    })
    .delete("/:id", async (c) => {
      const id = c.req.param("id");
      await revokeToken(await contextOf(service, c), { id });
      return c.json({ revoked: true, id });
    });
}
