import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, ServerResponse } from "node:http";
import { getQueryParams } from "hono/utils/url";
import type { Actor } from "@/lib/access/actor";
import { presentedToken } from "@/lib/auth/presented-token";
import type { Service } from "@/lib/service/context";
import { checkAccess, handleRoute, refusalFor } from "./answer-route";
import { endOfTurn } from "./end-of-turn";
import { allowOrigin } from "./middleware/browser-origins";
import type { Observe } from "./middleware/observe-requests";
import { BROWSER_PATH } from "./middleware/sdk-paths";
import type { Exchange } from "./prepared-answer";
import { bodyLimit, readChunks } from "./read-body";
import { readQuery } from "./read-query";
import type { Route } from "./route";
import { DATA_POLICY, setSecurityHeaders } from "./security-headers";

interface Match {
  route: Route;
  params: Record<string, string>;
}

/** As in the router, the rest of a refused body is read for this long, so that its sender gets to hear why. */
const DRAIN_MS = 500;
/** A last part of a path that needs no decoding and is no dot segment. */
const PLAIN_NAME = /^\w[\w.-]*$/;

/** A direct route's path is fixed, or ends in its one parameter. */
function matcherOf(routes: readonly Route[]): (method: string, path: string) => Match | undefined {
  const known = routes.map((route) => {
    const [start = "", param] = route.path.split(":");
    return { route, start, param };
  });
  return (method, path) => {
    for (const { route, start, param } of known) {
      if (route.method !== method) continue;
      if (param === undefined) {
        if (path === start) return { route, params: {} };
      } else if (path.startsWith(start)) {
        const name = path.slice(start.length);
        if (PLAIN_NAME.test(name)) return { route, params: { [param]: name } };
      }
    }
    return undefined;
  };
}

function sendJson({ outgoing, head }: Required<Exchange>, status: number, value: unknown): void {
  const json = JSON.stringify(value);
  head["Content-Type"] = "application/json";
  head["Cache-Control"] = "no-store";
  head["Content-Length"] = Buffer.byteLength(json);
  outgoing.writeHead(status, head).end(json);
}

async function sendRefusal(
  { incoming, outgoing, head }: Required<Exchange>,
  refusal: Response,
): Promise<void> {
  const json = await refusal.text();
  if (outgoing.headersSent) return void outgoing.destroy();
  if (!incoming.complete) setTimeout(() => incoming.complete || incoming.destroy(), DRAIN_MS).unref();
  const length = { "Content-Length": Buffer.byteLength(json) };
  outgoing
    .writeHead(refusal.status, { ...head, ...Object.fromEntries(refusal.headers), ...length })
    .end(json);
}

/**
 * Answers the direct routes without the router, which would cost more than they do. It takes a request whose token is
 * known; sessions, unknown tokens and names that need decoding go to `router`, which calls the same handler.
 */
export function answerDirectly(
  routes: readonly Route[],
  service: Service,
  observe: Observe,
  router: RequestListener,
): RequestListener {
  const match = matcherOf(routes.filter(({ direct }) => direct));

  async function answer(
    { route, params }: Match,
    path: string,
    actor: Actor,
    incoming: IncomingMessage,
    outgoing: ServerResponse,
  ): Promise<void> {
    const start = performance.now();
    await endOfTurn();
    const { method } = route;
    const head: OutgoingHttpHeaders = {};
    const target = {
      setHeader(name: string, value: string): void {
        head[name] = value;
      },
    };
    setSecurityHeaders(incoming, target, DATA_POLICY, service.settings.publicUrl);
    if (BROWSER_PATH.test(path)) allowOrigin(service.settings, incoming, target);
    const env = { incoming, outgoing, head };
    try {
      checkAccess(route, actor);
      const { url = path } = incoming;
      const query =
        route.query && url !== path
          ? readQuery(route.query, getQueryParams(url) as Record<string, string[]>)
          : {};
      const chunks = route.body && (await readChunks(incoming, bodyLimit(route)));
      const body = chunks && (chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));
      const call = { method, path: route.path, params, query, body };
      // Also when it is no promise, so that the turn's other requests are evaluated before any is written.
      const result = await handleRoute(route, { service, actor }, call, { http: { env } });
      if (!outgoing.headersSent) sendJson(env, route.status ?? 200, result);
    } catch (error) {
      await sendRefusal(env, refusalFor(route, error, params, service.log));
    }
    const by = actor.type === "anonymous" ? undefined : actor.name;
    observe({
      method,
      route: route.path,
      path,
      status: outgoing.statusCode,
      ms: performance.now() - start,
      by,
    });
  }

  return (incoming, outgoing) => {
    const { method = "", url = "", headers } = incoming;
    const mark = url.indexOf("?");
    const path = mark < 0 ? url : url.slice(0, mark);
    const found = service.cache.current && match(method, path);
    const secret = found && presentedToken((name) => headers[name]?.toString());
    const actor = secret && service.tokens.find(secret);
    if (found && actor) void answer(found, path, actor, incoming, outgoing);
    else router(incoming, outgoing);
  };
}
