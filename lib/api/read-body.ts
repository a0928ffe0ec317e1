import type { IncomingMessage } from "node:http";
import { decodeText } from "@/lib/engine/files/decode-text";
import { FlagyardError } from "@/lib/engine/model/errors";
import { slices } from "@/lib/system/slices";
import { parseJson } from "./parse-json";
import { isUpload, type Route } from "./route";

const MB = 1024 * 1024;
export const MAX_JSON_BYTES = 16 * MB;
/** A token that any visitor of an app can read gets far less. */
export const MAX_SDK_JSON_BYTES = 2 * MB;

export function bodyLimit({ body, sdk }: Route): number {
  if (body && isUpload(body)) return body.maxBytes;
  return sdk ? MAX_SDK_JSON_BYTES : MAX_JSON_BYTES;
}

export async function readBytes(
  incoming: IncomingMessage,
  maxBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const check = (size: number): void => {
    if (size > maxBytes) throw new FlagyardError("too_large", `The body is larger than ${maxBytes / MB} MB.`);
  };
  check(Number(incoming.headers["content-length"] ?? 0));
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Destroying the request would take the connection, and the refusal, with it.
  for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    check(size);
    chunks.push(chunk);
  }
  // Memory of its own, which can be handed to a worker.
  const bytes = new Uint8Array(size);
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
