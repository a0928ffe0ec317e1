import { Hono } from "hono";
import type { Service } from "@/lib/service/context";

/** The routes that the server answers itself, in front of Next. */
export function createApi(service: Service): Hono {
  const api = new Hono();
  api.get("/api/health", (c) => c.json({ status: "ok" }));
  api.get("/api/ready", (c) => {
    const ready = service.cache.current !== undefined;
    const database = service.follower.reachable ? "reachable" : "unreachable";
    return c.json({ ready, database }, ready ? 200 : 503);
  });
  return api;
}
