import type { Logger } from "pino";
import type { ErrorCode } from "@/lib/engine/model/errors";
import type { ChangeRequest } from "@/lib/engine/model/request";
import { toRefusal } from "@/lib/service/to-refusal";

const STATUS: Record<ErrorCode, number> = {
  deferred: 202,
  invalid: 400,
  unknown_reference: 400,
  cycle: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  exists: 409,
  in_use: 409,
  stale: 409,
  too_large: 413,
  blocked: 422,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
};

const RETRY_AFTER_SECONDS = "2";

/** The one place where an error becomes a status and a body. */
export function errorResponse(error: unknown, log: Logger): Response {
  const refusal = toRefusal(error, log);
  const retry = refusal.code === "unavailable" && { "Retry-After": RETRY_AFTER_SECONDS };
  const init = { status: STATUS[refusal.code], headers: { "Cache-Control": "no-store", ...retry } };
  if (refusal.code === "deferred") {
    const request = refusal.details as ChangeRequest;
    return Response.json(
      { saved: false, message: refusal.message, request: { ...request, path: `/requests/${request.id}` } },
      init,
    );
  }
  // A refused save answers as a preview would too, so that a client reads the fresh plan in the same way.
  const plan = refusal.code === "stale" || refusal.code === "blocked" ? (refusal.details as object) : {};
  return Response.json({ error: refusal.toJSON(), ...plan }, init);
}
