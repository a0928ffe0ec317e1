import { z } from "zod";
import { readReadiness } from "@/lib/service/snapshot/read-readiness";
import { type Route, route } from "../route";

const common = { method: "GET", tag: "Server" } as const;

export const serverRoutes: Route[] = [
  route({
    ...common,
    path: "/api/health",
    summary: "Whether the process lives",
    access: "public",
    response: z.object({ status: z.literal("ok") }),
    handle: () => ({ status: "ok" }),
  }),
  route({
    ...common,
    path: "/api/ready",
    summary: "Whether flags are loaded",
    access: "public",
    response: z.object({ ready: z.boolean(), database: z.enum(["reachable", "unreachable"]) }),
    errors: { 503: "No snapshot is loaded yet. The body is the same as for 200." },
    async handle({ context, http }) {
      const readiness = await readReadiness(context.service);
      return http.json(readiness, readiness.ready ? 200 : 503);
    },
  }),
  route({
    ...common,
    path: "/api/metrics",
    aliases: ["/metrics"],
    summary: "Prometheus metrics",
    // A backend token is enough, so that Prometheus need not hold one that can write.
    access: "definitions",
    response: "text/plain",
    handle: async ({ http, metrics: { registry } }) =>
      http.body(await registry.metrics(), 200, {
        "Content-Type": registry.contentType,
        "Cache-Control": "no-store",
      }),
  }),
];
