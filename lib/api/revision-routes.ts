import { Hono } from "hono";
import type { Service } from "@/lib/service/context";
import { type ApiEnv, contextOf } from "./request-context";
import type { NextEvent } from "./streams/event-stream";
import type { StreamHub } from "./streams/stream-hub";

/** Says only that something changed. The dashboard then asks for what it shows. */
function revisionEvents({ cache, follower }: Service): NextEvent {
  let sent = "";
  return () => {
    const data = { cursor: cache.cursor, database: follower.reachable ? "reachable" : "unreachable" };
    const text = JSON.stringify(data);
    if (text === sent) return undefined;
    sent = text;
    return { name: "revision", data };
  };
}

export function revisionRoutes(service: Service, streams: StreamHub): Hono<ApiEnv> {
  return new Hono<ApiEnv>().get("/stream", async (c) => {
    const { actor } = await contextOf(service, c);
    return streams.open(c, actor, "read", revisionEvents(service));
  });
}
