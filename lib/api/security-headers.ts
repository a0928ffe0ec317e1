import type { IncomingMessage } from "node:http";

/** A response, or headers that are gathered for one. */
export interface HeaderTarget {
  setHeader(name: string, value: string): unknown;
}

/** An answer that is data may load nothing, even when a browser is sent straight to it. */
export const DATA_POLICY = "default-src 'none'; frame-ancestors 'none'";

export function pagePolicy(nonce: string, dev: boolean): string {
  return [
    "default-src 'self'",
    // In development React rebuilds the server's stack traces with eval.
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ""}`,
    // A nonce cannot cover the style attributes that place rows, menus and the graph.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

export function setSecurityHeaders(
  { headers }: IncomingMessage,
  response: HeaderTarget,
  policy: string,
  publicUrl: string | undefined,
): void {
  response.setHeader("Content-Security-Policy", policy);
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("X-Frame-Options", "DENY");
  // Set-up and invitation links hold a secret. `no-referrer` would also blank the Origin of our own forms.
  response.setHeader("Referrer-Policy", "same-origin");
  if ((publicUrl ?? headers["x-forwarded-proto"]?.toString())?.startsWith("https"))
    response.setHeader("Strict-Transport-Security", "max-age=31536000");
}
