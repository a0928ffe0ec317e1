import { hash } from "node:crypto";

/** Weak, so that it survives a proxy that compresses. */
export function etagOf(content: string): string {
  return `W/"${hash("sha256", content, "base64url").slice(0, 22)}"`;
}

export function matchesEtag(ifNoneMatch: string | undefined, etag: string): boolean {
  return ifNoneMatch?.includes(etag.slice("W/".length)) ?? false;
}
