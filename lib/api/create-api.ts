import { Hono } from "hono";
import { FlagyardError } from "@/lib/engine/errors";
import type { Service } from "@/lib/service/context";
import { readReadiness } from "@/lib/service/read-readiness";
import { errorResponse } from "./error-response";
import { fileRoutes } from "./file-routes";
import { createMetrics } from "./metrics";
import { browserOrigins } from "./middleware/browser-origins";
import { observeRequests } from "./middleware/observe-requests";
import type { ApiEnv } from "./request-context";
import { revisionRoutes } from "./revision-routes";
import { metricsRoutes } from "./routes/metrics";
import { tokenRoutes } from "./routes/tokens";
import { sdkRoutes } from "./sdk-routes";
import type { StreamHub } from "./streams/stream-hub";

/** The routes that the server answers itself, in front of Next. */
export function createApi(service: Service, streams: StreamHub): Hono<ApiEnv> {
  const api = new Hono<ApiEnv>();
  const metrics = createMetrics(service, streams);
  api.use(observeRequests(metrics, service.log), browserOrigins(service.settings));
  api.get("/api/health", (c) => c.json({ status: "ok" }));
  api.get("/api/ready", async (c) => {
    const readiness = await readReadiness(service);
    return c.json(readiness, readiness.ready ? 200 : 503);
  });
  api.route("/api", fileRoutes(service));
  api.route("/api/sdk", sdkRoutes(service, streams));
  api.route("/api/revisions", revisionRoutes(service, streams));
  api.route("/api/tokens", tokenRoutes(service));
  api.route("/", metricsRoutes(service, metrics));
  api.notFound(({ req }) =>
    errorResponse(
      new FlagyardError("not_found", `There is no route ${req.method} ${req.path}.`),
      service.log,
    ),
  );
  api.onError((error) => errorResponse(error, service.log));
  return api;
}
