import { FlagRequestError } from "../../request";

const MAX_BYTES = 256 * 1024;

/** Undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Counts as it reads, since Content-Length may be missing or wrong. */
export async function readJson({ body }: Request): Promise<unknown> {
  const reader = body?.getReader();
  const decoder = new TextDecoder();
  let text = "";
  for (let bytes = 0; bytes <= MAX_BYTES; ) {
    const chunk = (await reader?.read())?.value;
    if (!chunk) return parseJson(text);
    bytes += chunk.length;
    text += decoder.decode(chunk, { stream: true });
  }
  throw new FlagRequestError(413, `A report may have at most ${MAX_BYTES} bytes.`);
}
