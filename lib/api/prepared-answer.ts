import type { IncomingMessage, ServerResponse } from "node:http";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { matchesEtag } from "./etag";

/** JSON whose ETag is known before its body is put together. */
export interface PreparedAnswer {
  etag: string;
  body(): Buffer;
  gzipped?(): Buffer;
}

interface Exchange {
  incoming: IncomingMessage;
  outgoing: ServerResponse;
}

/** Writes straight to Node's response, which is several times quicker than through a Response. */
export function sendPrepared(
  { incoming: { headers }, outgoing }: Exchange,
  answer: PreparedAnswer,
): Response {
  const common = { ETag: answer.etag, "Cache-Control": "private, no-cache" };
  if (matchesEtag(headers["if-none-match"], answer.etag)) {
    outgoing.writeHead(304, common).end();
    return RESPONSE_ALREADY_SENT;
  }
  const gzipped =
    /\bgzip\b(?!;\s*q=0(\.0*)?(,|$))/.test(String(headers["accept-encoding"])) && answer.gzipped?.();
  const bytes = gzipped || answer.body();
  outgoing
    .writeHead(200, {
      ...common,
      "Content-Type": "application/json; charset=utf-8",
      "X-Content-Type-Options": "nosniff",
      "Content-Length": bytes.length,
      ...(gzipped && { "Content-Encoding": "gzip", Vary: "Accept-Encoding" }),
    })
    .end(bytes);
  return RESPONSE_ALREADY_SENT;
}
