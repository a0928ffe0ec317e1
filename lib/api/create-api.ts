import { Hono } from "hono";
import { FlagyardError } from "@/lib/engine/errors";
import type { Service } from "@/lib/service/context";
import { errorResponse } from "./error-response";
import { fileRoutes } from "./file-routes";
import type { ApiEnv } from "./request-context";
import { revisionRoutes } from "./revision-routes";
import { sdkRoutes } from "./sdk-routes";
import type { StreamHub } from "./streams/stream-hub";

/** The routes that the server answers itself, in front of Next. */
export function createApi(service: Service, streams: StreamHub): Hono<ApiEnv> {
  const api = new Hono<ApiEnv>();
  api.get("/api/health", (c) => c.json({ status: "ok" }));
  api.get("/api/ready", (c) => {
    const ready = service.cache.current !== undefined;
    const database = service.follower.reachable ? "reachable" : "unreachable";
    return c.json({ ready, database }, ready ? 200 : 503);
  });
  api.route("/api", fileRoutes(service));
  api.route("/api/sdk", sdkRoutes(service, streams));
  api.route("/api/revisions", revisionRoutes(service, streams));
  api.notFound(({ req }) =>
    errorResponse(
      new FlagyardError("not_found", `There is no route ${req.method} ${req.path}.`),
      service.log,
    ),
  );
  api.onError((error) => errorResponse(error, service.log));
  return api;
}
