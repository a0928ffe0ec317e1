import { createHmac } from "node:crypto";

/**
 * Cookies ignore ports, so two servers on one host would overwrite each other's. A name that follows from the secret
 * differs between installations and is the same for every replica of one.
 */
export function cookieName(
  secret: string,
  purpose: "session" | "csrf" | "callback" | "pkce" | "state" | "nonce",
): string {
  return `flagyard.${createHmac("sha256", secret).update("cookie name").digest("hex").slice(0, 8)}.${purpose}`;
}
