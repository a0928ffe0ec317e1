import type { Logger } from "pino";
import type { Actor } from "@/lib/access/actor";
import { authorise, can } from "@/lib/access/permissions";
import { isFlagyardError } from "@/lib/engine/model/errors";
import type { Context } from "@/lib/service/context";
import { parse } from "@/lib/service/parse";
import type { RouteCall } from "@/lib/service/workers/task";
import { errorResponse } from "./error-response";
import { parseBody } from "./read-body";
import { type Call, type DirectCall, isUpload, type Route } from "./route";

export function checkAccess({ access }: Route, actor: Actor): void {
  if (access === "public") return;
  const needed = typeof access === "string" ? access : (access.find((one) => can(actor, one)) ?? access[0]);
  authorise(actor, needed ?? "manage");
}

/** In the route's own form, where it has one. */
export function refusalFor(route: Route, error: unknown, params: RouteCall["params"], log: Logger): Response {
  return (isFlagyardError(error) && route.refuse?.(error, params)) || errorResponse(error, log);
}

/** Checks the input and runs the handler. A worker leaves the last argument out. */
export function handleRoute(
  route: Route,
  context: Context,
  { params, query: given, body: bytes }: RouteCall,
  { http, streams, metrics }: Partial<Pick<Call, "streams" | "metrics"> & Pick<DirectCall, "http">> = {},
): unknown {
  const query = route.query && parse(route.query, given);
  const body = route.body && bytes && !isUpload(route.body) ? parse(route.body, parseBody(bytes)) : bytes;
  return route.handle({ context, params, query, body, http, streams, metrics } as Parameters<
    Route["handle"]
  >[0]);
}

/** The worker's side of a route that was too heavy for the event loop. */
export async function answerRoute(route: Route, context: Context, call: RouteCall): Promise<Response> {
  try {
    const answer = await handleRoute(route, context, call);
    return answer instanceof Response
      ? answer
      : Response.json(answer, { status: route.status ?? 200, headers: { "Cache-Control": "no-store" } });
  } catch (error) {
    return refusalFor(route, error, call.params, context.service.log);
  }
}
