import { Hono } from "hono";
import { FlagyardError } from "@/lib/engine/errors";
import type { Service } from "@/lib/service/context";
import { evaluateFlags } from "@/lib/service/evaluate-flags";
import { etagOf, matchesEtag } from "./etag";
import { type ApiEnv, type ApiRequest, sdkContextOf } from "./request-context";
import { flagEvents } from "./streams/flag-events";
import type { StreamHub } from "./streams/stream-hub";

function queryOf({ req }: ApiRequest): { environment?: string; context: unknown } {
  try {
    return {
      environment: req.query("environment") || undefined,
      context: JSON.parse(req.query("context") || "{}"),
    };
  } catch {
    throw new FlagyardError("invalid", 'context: must be JSON, such as {"userId":"42"}');
  }
}

export function sdkRoutes(service: Service, streams: StreamHub): Hono<ApiEnv> {
  return new Hono<ApiEnv>()
    .get("/flags", async (c) => {
      const answer = evaluateFlags(await sdkContextOf(service, c), queryOf(c));
      // Without the revision, so that a save elsewhere does not make every client download again.
      const etag = etagOf(JSON.stringify([answer.environment, answer.flags]));
      const headers = { ETag: etag, "Cache-Control": "private, no-cache" };
      return matchesEtag(c.req.header("If-None-Match"), etag)
        ? c.body(null, 304, headers)
        : c.json(answer, 200, headers);
    })
    .get("/flags/stream", async (c) => {
      const context = await sdkContextOf(service, c);
      return streams.open(c, context.actor, "evaluate", flagEvents(context, queryOf(c)));
    });
}
