import type { Hono } from "hono";
import { ANONYMOUS } from "@/lib/access/actor";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Context, Service } from "@/lib/service/context";
import { withinBudget } from "@/lib/service/workers/within-budget";
import { checkAccess, handleRoute, refusalFor } from "./answer-route";
import { bodyLimit, readBytes } from "./read-body";
import { readQuery } from "./read-query";
import { type ApiEnv, type ApiRequest, contextOf, sdkContextOf } from "./request-context";
import type { Call, Route } from "./route";

export function mountRoute(
  api: Hono<ApiEnv>,
  route: Route,
  service: Service,
  shared: Pick<Call, "streams" | "metrics">,
): void {
  async function answerCall(http: ApiRequest): Promise<Response> {
    const context = await admit(route, service, http);
    const params = readParams(http);
    const { method, path, lane = "plans" } = route;
    const call = {
      method,
      path,
      params,
      query: readQuery(route.query, http.req.queries()),
      body: route.body && (await readBytes(http.env.incoming, bodyLimit(route))),
    };
    const handle = (here: Context): unknown => handleRoute(route, here, call, { http, ...shared });
    const done =
      route.sdk || route.direct
        ? { result: await handle(context) }
        : await withinBudget(context, handle, { call, lane, departure: () => departure(http) });
    if ("reply" in done) return new Response(done.reply.body, done.reply);
    return done.result instanceof Response
      ? done.result
      : http.json(done.result, route.status ?? 200, { "Cache-Control": "no-store" });
  }
  api.on(route.method, [route.path, ...(route.aliases ?? [])], (http) =>
    answerCall(http).catch((error: unknown) => refusalFor(route, error, http.req.param(), service.log)),
  );
}

async function admit(route: Route, service: Service, http: ApiRequest): Promise<Context> {
  // A direct route's handler cannot ask who calls, so even a public one is told, once that can be known.
  if (route.access === "public" && !(route.direct && service.cache.current))
    return { service, actor: ANONYMOUS };
  const context = await (route.sdk ? sdkContextOf : contextOf)(service, http);
  checkAccess(route, context.actor);
  return context;
}

function readParams({ req, env }: ApiRequest): Record<string, string> {
  const [path = ""] = (env.incoming.url ?? "").split("?", 1);
  try {
    decodeURIComponent(path);
  } catch {
    // Hono would pass the text on undecoded, which names something else.
    throw new FlagyardError("invalid", "The path is not valid percent-encoding. Write % as %25.");
  }
  return req.param();
}

function departure({ env: { outgoing } }: ApiRequest): AbortSignal {
  const left = new AbortController();
  if (outgoing.destroyed) left.abort();
  else outgoing.once("close", () => left.abort());
  return left.signal;
}
