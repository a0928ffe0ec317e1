import type { IncomingMessage } from "node:http";
import type { MiddlewareHandler } from "hono";
import { presentedToken } from "@/lib/auth/presented-token";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Settings } from "@/lib/system/settings";
import type { ApiEnv, ApiRequest } from "../request-context";
import type { HeaderTarget } from "../security-headers";
import { BROWSER_PATH } from "./sdk-paths";

const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);

/** Says whether the request's origin is allowed. Writes on the Node response, so that errors and streams have it too. */
export function allowOrigin(
  { allowedOrigins }: Settings,
  { headers }: IncomingMessage,
  outgoing: HeaderTarget,
): boolean {
  const anyOrigin = allowedOrigins.includes("*");
  if (!anyOrigin) outgoing.setHeader("Vary", "Origin");
  const allowed = anyOrigin ? "*" : allowedOrigins.find((candidate) => candidate === headers.origin);
  if (!allowed) return false;
  outgoing.setHeader("Access-Control-Allow-Origin", allowed);
  outgoing.setHeader("Access-Control-Expose-Headers", "ETag, Retry-After, Flagyard-Warning");
  return true;
}

/** Opens the SDK routes to the allowed origins, never with credentials, and refuses a cookie's cross-site writes. */
export function browserOrigins(settings: Settings): MiddlewareHandler<ApiEnv> {
  return async (c, next) => {
    const { method, path } = c.req;
    if (BROWSER_PATH.test(path)) {
      const allowed = allowOrigin(settings, c.env.incoming, c.env.outgoing);
      if (method === "OPTIONS") {
        if (allowed) return preflight(c);
        throw new FlagyardError("forbidden", "This origin is not in FLAGYARD_ALLOWED_ORIGINS.");
      }
    }
    if (!SAFE_METHODS.has(method) && reliesOnCookie(c) && isCrossSite(c, settings.publicOrigin))
      throw new FlagyardError("forbidden", "A page on another site cannot write with your session.");
    await next();
  };
}

/** SDKs let their users add headers, so any may be sent. */
function preflight({ req, body }: ApiRequest): Response {
  return body(null, 204, {
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Allow-Headers": req.header("access-control-request-headers") ?? "Authorization",
    "Access-Control-Max-Age": "7200",
  });
}

function reliesOnCookie({ req }: ApiRequest): boolean {
  return req.header("cookie") !== undefined && presentedToken((name) => req.header(name)) === undefined;
}

/** The browser's own word comes first, since a proxy may rewrite the Host. No browser omits both headers. */
function isCrossSite({ req }: ApiRequest, publicOrigin: string | undefined): boolean {
  const site = req.header("sec-fetch-site");
  if (site) return site !== "same-origin";
  const origin = req.header("origin");
  if (origin === undefined || origin === publicOrigin) return false;
  const host = req.header("x-forwarded-host")?.split(",")[0]?.trim() ?? req.header("host");
  return !URL.canParse(origin) || new URL(origin).host !== host;
}
