import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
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

export interface Exchange {
  incoming: IncomingMessage;
  outgoing: ServerResponse;
  /** Headers that the answer must carry. Node writes them far quicker in one go than after a `setHeader`. */
  head?: OutgoingHttpHeaders;
}

/** Writes straight to Node's response, which is several times quicker than through a Response. */
export async function sendPrepared(
  { incoming: { headers }, outgoing, head = {} }: Exchange,
  prepared: PreparedAnswer | Promise<PreparedAnswer>,
): Promise<Response> {
  const answer = await prepared;
  warn(outgoing, answer.warning);
  const varies = head.Vary ?? outgoing.getHeader("Vary");
  head.Vary = varies ? `${varies}, Accept-Encoding` : "Accept-Encoding";
  head.ETag = answer.etag;
  head["Cache-Control"] = "private, no-cache";
  if (matchesEtag(headers["if-none-match"], answer.etag)) {
    outgoing.writeHead(304, head).end();
    return RESPONSE_ALREADY_SENT;
  }
  const json = await answer.body();
  const gzipped = json.length > PACKET_BYTES && ACCEPTS_GZIP.test(headers["accept-encoding"] ?? "");
  const bytes = gzipped ? await (answer.gzipped?.() ?? compress(json)) : json;
  head["Content-Type"] = "application/json; charset=utf-8";
  head["Content-Length"] = bytes.length;
  if (gzipped) head["Content-Encoding"] = "gzip";
  outgoing.writeHead(200, head).end(bytes, () => returnBuffer(json));
  return RESPONSE_ALREADY_SENT;
}
