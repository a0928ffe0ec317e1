import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";

export const ADDRESS_HEADER = "x-flagyard-address";
export const PATH_HEADER = "x-flagyard-path";

const PROXY_RANGES = new Set(["loopback", "private", "uniqueLocal"]);

/** X-Forwarded-For is believed only as far as it was written by hops on a private network. */
export function clientAddress(peer: string | undefined, forwardedFor = ""): string {
  let client = "unknown";
  for (const hop of [...forwardedFor.split(","), peer ?? ""].map((text) => text.trim()).reverse()) {
    if (!ipaddr.isValid(hop)) break;
    const address = ipaddr.process(hop);
    // One IPv6 subscriber holds a whole /64.
    client =
      address instanceof ipaddr.IPv6
        ? new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0]).toString()
        : address.toString();
    if (!PROXY_RANGES.has(address.range())) break;
  }
  return client;
}

/** Passes on what Next hides from layouts and actions, replacing whatever the client sent under these names. */
export function stampRequest(request: IncomingMessage): void {
  const { headers, socket, url } = request;
  headers[ADDRESS_HEADER] = clientAddress(socket.remoteAddress, headers["x-forwarded-for"]?.toString());
  headers[PATH_HEADER] = url;
}
