import type { RequestListener } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Service } from "@/lib/service/context";
import { answerDirectly } from "./answer-directly";
import { errorResponse } from "./error-response";
import { createMetrics } from "./metrics";
import { browserOrigins } from "./middleware/browser-origins";
import { observeRequests, observer } from "./middleware/observe-requests";
import { withoutSpareSlashes } from "./middleware/sdk-paths";
import { mountRoute } from "./mount-route";
import type { ApiEnv } from "./request-context";
import { ROUTES } from "./routes";
import { DATA_POLICY, setSecurityHeaders } from "./security-headers";
import type { StreamHub } from "./streams/stream-hub";

/** The routes that the server answers itself, in front of Next. */
export function createApi(service: Service, streams: StreamHub): RequestListener {
  const api = new Hono<ApiEnv>();
  const metrics = createMetrics(service, streams);
  const observe = observer(metrics, service.log);
  api.use(observeRequests(observe), browserOrigins(service.settings));
  for (const route of ROUTES) mountRoute(api, route, service, { streams, metrics });
  api.notFound(({ req }) =>
    errorResponse(
      new FlagyardError("not_found", `There is no route ${req.method} ${req.path}.`),
      service.log,
    ),
  );
  api.onError((error) => errorResponse(error, service.log));
  // Next needs the global Request and Response to stay Node's own.
  const router = getRequestListener(api.fetch, { overrideGlobalObjects: false });
  const answer = answerDirectly(ROUTES, service, observe, (request, response) => {
    setSecurityHeaders(request, response, DATA_POLICY, service.settings.publicUrl);
    router(request, response);
  });
  return (request, response) => {
    request.url = withoutSpareSlashes(request.url ?? "");
    answer(request, response);
  };
}
