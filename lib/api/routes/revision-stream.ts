import type { Service } from "@/lib/service/context";
import { type Route, route } from "../route";
import type { NextEvent } from "../streams/event-stream";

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

export const revisionStreamRoute: Route = route({
  method: "GET",
  path: "/api/revisions/stream",
  tag: "History",
  summary: "An event for each save",
  access: "read",
  response: "text/event-stream",
  handle: ({ context: { actor, service }, http, streams }) =>
    streams.open(http, actor, "read", revisionEvents(service)),
});
