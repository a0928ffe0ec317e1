import type { IncomingMessage, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { gzip, gzipSync } from "node:zlib";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { matchesEtag } from "./etag";
import { returnBuffer } from "./spare-buffers";
import { warn } from "./tell-of-budget";

/** JSON whose ETag is known before its body is put together. */
export interface PreparedAnswer {
  etag: string;
  warning?: string;
  body(): Buffer | Promise<Buffer>;
  gzipped?(): Promise<Buffer>;
}

/** Up to here an answer fits one packet as it is. */
const PACKET_BYTES = 1_200;
/** Up to here a trip to the thread pool costs more than it spares the event loop. */
const INLINE_BYTES = 128 * 1_024;
const CHEAP = { level: 3 };
const ACCEPTS_GZIP = /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i;

const gzipInPool = promisify(gzip);

async function compress(json: Buffer): Promise<Buffer> {
  return json.length <= INLINE_BYTES ? gzipSync(json, CHEAP) : gzipInPool(json, CHEAP);
}

/** For many callers: written and compressed once, when first needed. */
export function sharedAnswer(etag: string, write: () => Promise<Buffer>): PreparedAnswer {
  let bytes: Promise<Buffer> | undefined;
  let gzipped: Promise<Buffer> | undefined;
  const body = (): Promise<Buffer> => (bytes ??= write());
  return { etag, body, gzipped: () => (gzipped ??= body().then(compress)) };
}

interface Exchange {
  incoming: IncomingMessage;
  outgoing: ServerResponse;
}

/** Writes straight to Node's response, which is several times quicker than through a Response. */
export async function sendPrepared(
  { incoming: { headers }, outgoing }: Exchange,
  prepared: PreparedAnswer | Promise<PreparedAnswer>,
): Promise<Response> {
  const answer = await prepared;
  warn(outgoing, answer.warning);
  const varies = outgoing.getHeader("Vary");
  const common = {
    ETag: answer.etag,
    "Cache-Control": "private, no-cache",
    Vary: varies ? `${varies}, Accept-Encoding` : "Accept-Encoding",
  };
  if (matchesEtag(headers["if-none-match"], answer.etag)) {
    outgoing.writeHead(304, common).end();
    return RESPONSE_ALREADY_SENT;
  }
  const json = await answer.body();
  const gzipped = json.length > PACKET_BYTES && ACCEPTS_GZIP.test(headers["accept-encoding"] ?? "");
  const bytes = gzipped ? await (answer.gzipped?.() ?? compress(json)) : json;
  outgoing
    .writeHead(200, {
      ...common,
      "Content-Type": "application/json; charset=utf-8",
      "X-Content-Type-Options": "nosniff",
      "Content-Length": bytes.length,
      ...(gzipped && { "Content-Encoding": "gzip" }),
    })
    .end(bytes, () => returnBuffer(json));
  return RESPONSE_ALREADY_SENT;
}
