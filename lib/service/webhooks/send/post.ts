import type { IncomingMessage } from "node:http";
import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { resolveTarget, type TargetPolicy } from "./resolve-target";

const ANSWER_BYTES = 1024;

export interface Answer {
  status: number;
  /** Its start. */
  body: string;
  retryAfter: string | undefined;
}

/** Connects only to the addresses that were checked, so a second DNS answer cannot differ. Follows no redirect. */
export async function post(
  url: URL,
  headers: Record<string, string>,
  body: string,
  policy: TargetPolicy,
): Promise<Answer> {
  const addresses = await resolveTarget(url, policy);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const request = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json", "user-agent": "Flagyard" },
      agent: false,
      signal: policy.signal,
      lookup: (_name, { all }, found) =>
        process.nextTick(found, null, all ? addresses : addresses[0]?.address, addresses[0]?.family),
    });
    request.on("response", resolve).on("error", reject);
    // An answer of 101 closes the request with neither of those events.
    request.on("close", () => reject(new Error("The connection was closed.")));
    request.end(body);
  });
  return {
    status: response.statusCode ?? 0,
    body: await readStart(response),
    retryAfter: response.headers["retry-after"],
  };
}

async function readStart(response: IncomingMessage): Promise<string> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of response) {
      start = Buffer.concat([start, chunk]);
      if (start.length >= ANSWER_BYTES) break;
    }
  } catch {
    // The status has come, and it alone decides.
  }
  return start.toString("utf8", 0, ANSWER_BYTES);
}
