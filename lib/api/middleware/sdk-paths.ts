/** The routes that apps call with an SDK token, over and over. */
export const SDK_PATH = /^\/(api\/(sdk|client|frontend|feature-flags\/status)|ofrep)(\/|$)/;

/** Those of them that a page on another origin may call. Definitions are not for browsers. */
export const BROWSER_PATH =
  /^\/(api\/(sdk\/(flags|usage)|frontend|feature-flags\/status|(workspaces|projects)\/[^/]+\/feature-flags\/evaluate)|ofrep)(\/|$)/;
