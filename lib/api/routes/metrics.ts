import { Hono } from "hono";
import { authorise } from "@/lib/auth/permissions";
import type { Service } from "@/lib/service/context";
import type { Metrics } from "../metrics";
import { type ApiEnv, contextOf } from "../request-context";

/** A backend token is enough, so that Prometheus need not hold one that can write. */
export function metricsRoutes(service: Service, { registry }: Metrics): Hono<ApiEnv> {
  return new Hono<ApiEnv>().on("GET", ["/api/metrics", "/metrics"], async (c) => {
    authorise((await contextOf(service, c)).actor, "definitions");
    return c.body(await registry.metrics(), 200, {
      "Content-Type": registry.contentType,
      "Cache-Control": "no-store",
    });
  });
}
