import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";

export const ADDRESS_HEADER = "x-flagyard-address";
export const PATH_HEADER = "x-flagyard-path";

const PROXY_RANGES = new Set(["loopback", "private", "uniqueLocal"]);

/** X-Forwarded-For is believed only as far as it was written by hops on a private network. */
export function callerAddress(
  peer: string | undefined,
  forwardedFor = "",
): ipaddr.IPv4 | ipaddr.IPv6 | undefined {
  let caller: ipaddr.IPv4 | ipaddr.IPv6 | undefined;
  for (const hop of [...forwardedFor.split(","), peer ?? ""].map((text) => text.trim()).reverse()) {
    if (!hop || !ipaddr.isValid(hop)) break;
    caller = ipaddr.process(hop);
    if (!PROXY_RANGES.has(caller.range())) break;
  }
  return caller;
}

/** Whose attempts count together. One IPv6 subscriber holds a whole /64. */
export function clientAddress(peer: string | undefined, forwardedFor?: string): string {
  const caller = callerAddress(peer, forwardedFor) ?? "unknown";
  return String(
    caller instanceof ipaddr.IPv6 ? new ipaddr.IPv6([...caller.parts.slice(0, 4), 0, 0, 0, 0]) : caller,
  );
}

/** The request's Origin, if it is known to be this site's own: by the setting, or by the browser's word. */
function ownOrigin({ headers }: IncomingMessage, publicUrl: string | undefined): URL | null {
  const { origin = "" } = headers;
  const isOwn = origin === publicUrl || headers["sec-fetch-site"] === "same-origin";
  return isOwn && URL.canParse(origin) ? new URL(origin) : null;
}

/** Passes on what Next hides from layouts and actions, replacing whatever the client sent under these names. */
export function stampRequest(request: IncomingMessage, publicUrl: string | undefined): void {
  const { headers, socket, url } = request;
  headers[ADDRESS_HEADER] = clientAddress(socket.remoteAddress, headers["x-forwarded-for"]?.toString());
  headers[PATH_HEADER] = url;
  // Next refuses an action whose Origin is not the Host, and many proxies rewrite the Host.
  const origin = ownOrigin(request, publicUrl);
  if (origin) {
    headers["x-forwarded-host"] = origin.host;
    headers["x-forwarded-proto"] = origin.protocol.slice(0, -1);
  }
}
