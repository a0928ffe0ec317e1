import type { IncomingMessage, ServerResponse } from "node:http";
import { presentedToken } from "@/lib/auth/presented-token";
import type { Context, Service } from "@/lib/service/context";
import type { Metrics } from "./metrics";
import { allowOrigin } from "./middleware/browser-origins";
import { type PreparedAnswer, sendPrepared } from "./prepared-answer";
import { clientFeatures } from "./unleash/client-features";
import { contextInQuery, frontendToggles } from "./unleash/frontend-toggles";

type Poll = (context: Context, request: IncomingMessage, query: URLSearchParams) => PreparedAnswer;

const FRONTEND = "/api/frontend";
const POLLS = new Map<string, Poll>([
  ["/api/client/features", clientFeatures],
  [FRONTEND, (context, request, query) => frontendToggles(context, request, contextInQuery(query))],
]);

/**
 * Answers the two requests that SDKs repeat all day, without the router, which would cost more than they do.
 * It says whether it did: every refusal is left to the declared route, which calls the same function.
 */
export function answerPolls(
  service: Service,
  metrics: Metrics,
): (incoming: IncomingMessage, outgoing: ServerResponse) => boolean {
  // Only the router logs these requests.
  if (service.log.isLevelEnabled("debug")) return () => false;
  return (incoming, outgoing) => {
    const { method, url = "", headers } = incoming;
    const mark = url.indexOf("?");
    const path = mark < 0 ? url : url.slice(0, mark);
    const poll = method === "GET" && POLLS.get(path);
    if (!poll) return false;
    const start = performance.now();
    const secret = presentedToken((name) => headers[name]?.toString());
    const actor = secret && service.tokens.find(secret);
    if (!actor) return false;
    let answer: PreparedAnswer;
    try {
      answer = poll({ service, actor }, incoming, new URLSearchParams(url.slice(path.length)));
    } catch {
      return false;
    }
    if (path === FRONTEND) allowOrigin(service.settings, incoming, outgoing);
    sendPrepared({ incoming, outgoing }, answer);
    metrics.countRequest(method, path, outgoing.statusCode, performance.now() - start);
    return true;
  };
}
