import type { HttpBindings } from "@hono/node-server";
import type { Context as HonoContext } from "hono";
import { type Actor, ANONYMOUS } from "@/lib/auth/actor";
import { presentedToken } from "@/lib/auth/presented-token";
import { actorFromCookies } from "@/lib/auth/session-actor";
import { FlagyardError } from "@/lib/engine/errors";
import type { Context, Service } from "@/lib/service/context";
import { hashSecret } from "@/lib/service/tokens/secret";

export interface ApiEnv {
  Bindings: HttpBindings;
}
export type ApiRequest = HonoContext<ApiEnv>;

/** The one place that decides who is behind a request. */
export async function resolveActor(service: Service, headers: Headers): Promise<Actor> {
  const secret = presentedToken((name) => headers.get(name));
  if (secret === undefined) return actorFromCookies(service, headers);
  const { adminToken } = service.settings;
  if (!adminToken || hashSecret(secret) !== hashSecret(adminToken)) return ANONYMOUS;
  return {
    type: "token",
    id: "settings",
    name: "FLAGYARD_ADMIN_TOKEN",
    tokenType: "admin",
    environment: null,
  };
}

/** Equal for requests that `resolveActor` cannot tell apart. */
export function credentialsOf(headers: Headers): string {
  return ["authorization", "x-api-key", "cookie"].map((name) => headers.get(name)).join("\n");
}

/** For admin routes, whose verbs answer 403 to an anonymous caller. */
export async function contextOf(service: Service, c: ApiRequest): Promise<Context> {
  return { service, actor: await resolveActor(service, c.req.raw.headers) };
}

/** For SDK routes: 401 to an unknown caller, but 503 while nobody can be known, since some SDKs give up on 401. */
export async function sdkContextOf(service: Service, c: ApiRequest): Promise<Context> {
  service.cache.get();
  const context = await contextOf(service, c);
  if (context.actor.type === "anonymous")
    throw new FlagyardError("unauthenticated", "This needs a valid token or a signed-in user.");
  return context;
}
