import type { IncomingMessage } from "node:http";
import { decodeText } from "@/lib/engine/files/decode-text";
import { FlagyardError } from "@/lib/engine/model/errors";
import { slices } from "@/lib/system/slices";
import { parseJson } from "./parse-json";
import { isUpload, type Route } from "./route";

const MB = 1024 * 1024;
const MAX_JSON_BYTES = 16 * MB;
/** A token that any visitor of an app can read gets far less. */
const MAX_SDK_JSON_BYTES = 2 * MB;

export function bodyLimit({ body, sdk }: Route): number {
  if (body && isUpload(body)) return body.maxBytes;
  return sdk ? MAX_SDK_JSON_BYTES : MAX_JSON_BYTES;
}

const tooLarge = (maxBytes: number): FlagyardError =>
  new FlagyardError("too_large", `The body is larger than ${maxBytes / MB} MB.`);

/** The socket's own error would pass for a lost connection to the database. */
const cutShort = (): FlagyardError =>
  new FlagyardError("invalid", "The caller left before its body was read.");

/** By events, which cost far less than an iterator. A refusal leaves the request open: it has to be answered. */
export function readChunks(incoming: IncomingMessage, maxBytes: number): Promise<Buffer<ArrayBuffer>[]> {
  return new Promise((resolve, reject) => {
    if (Number(incoming.headers["content-length"] ?? 0) > maxBytes) return reject(tooLarge(maxBytes));
    if (incoming.destroyed) return reject(cutShort());
    // A short body has mostly arrived whole by now.
    if (incoming.complete && incoming.readableLength > 0 && incoming.readableLength <= maxBytes)
      return resolve([incoming.read()]);
    const chunks: Buffer<ArrayBuffer>[] = [];
    let size = 0;
    function take(chunk: Buffer<ArrayBuffer>): void {
      size += chunk.length;
      if (size <= maxBytes) return void chunks.push(chunk);
      incoming.off("data", take);
      reject(tooLarge(maxBytes));
    }
    incoming
      .on("data", take)
      .on("end", () => resolve(chunks))
      .on("error", () => reject(cutShort()));
  });
}

/** In memory of its own, which can be handed to a worker. */
export async function readBytes(
  incoming: IncomingMessage,
  maxBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const chunks = await readChunks(incoming, maxBytes);
  const bytes = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  const pause = slices();
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
    await pause();
  }
  return bytes;
}

/** Whatever the Content-Type says, since `curl -d` says the wrong one. No body reads as `{}`. */
export function parseBody(bytes: Uint8Array): unknown {
  return parseJson(decodeText(bytes).trim() || "{}", "The body");
}
