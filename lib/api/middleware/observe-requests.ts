import type { MiddlewareHandler } from "hono";
import { matchedRoutes } from "hono/route";
import type { Logger } from "pino";
import type { Metrics } from "../metrics";
import type { ApiEnv } from "../request-context";
import { SDK_PATH } from "./sdk-paths";

const PROBE_PATH = /^(\/api)?\/(health|ready|metrics)$/;
const UNMATCHED = "unmatched";

export type Observe = (answered: {
  method: string;
  route: string;
  path: string;
  status: number;
  ms: number;
  by: string | undefined;
}) => void;

/** Counts and logs a request. No header, query or body is logged, nor a path that may hold a secret. */
export function observer(metrics: Metrics, log: Logger): Observe {
  return ({ method, route, path, status, ms, by }) => {
    metrics.countRequest(method, route, status, ms);
    const level = status < 400 && (SDK_PATH.test(path) || PROBE_PATH.test(path)) ? "debug" : "info";
    if (!log.isLevelEnabled(level)) return;
    const shown = route === UNMATCHED || route.startsWith("/api/tokens") ? undefined : path;
    log[level]({ method, route, path: shown, status, ms: Math.round(ms), by }, "Request");
  };
}

export function observeRequests(observe: Observe): MiddlewareHandler<ApiEnv> {
  return async (c, next) => {
    const start = performance.now();
    await next();
    const ms = performance.now() - start;
    const { method, path } = c.req;
    const { outgoing } = c.env;
    const status = outgoing.headersSent ? outgoing.statusCode : c.res.status;
    const route =
      matchedRoutes(c).find((matched, index) => index >= c.req.routeIndex && matched.method !== "ALL")
        ?.path ?? UNMATCHED;
    observe({ method, route, path, status, ms, by: c.get("actorName") });
  };
}
