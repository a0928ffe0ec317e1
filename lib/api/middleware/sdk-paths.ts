/** The routes that apps call with an SDK token, over and over. */
export const SDK_PATH = /^\/(api\/(sdk|client|frontend|feature-flags\/status)|ofrep)(\/|$)/;

/** Those of them that a page on another origin may call. Definitions are not for browsers. */
export const BROWSER_PATH =
  /^\/(api\/(sdk\/(flags|usage|events)|frontend|feature-flags\/status|(workspaces|projects)\/[^/]+\/feature-flags\/evaluate)|ofrep)(\/|$)/;

/** Elsewhere an empty part is a missing name, and closing the gap would name something else. */
const JOINED_PATH = /^\/+(api\/+(sdk|client|frontend)|ofrep)\//;
const SPARE_SLASH = /\/([/?]|$)/;

/** SDKs join their base URL to a path, and leave a slash too many where they meet or at the end. */
export function withoutSpareSlashes(url: string): string {
  if (!SPARE_SLASH.test(url) || !JOINED_PATH.test(url)) return url;
  return url.replace(/^[^?]*/, (path) => path.replace(/\/+/g, "/").replace(/\/$/, ""));
}
