export const THEME_COOKIE = "flagyard.theme";
export const ENVIRONMENT_COOKIE = "flagyard.environment";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** A cookie, so that the server's first paint already follows the choice. */
export function rememberOnDevice(name: string, value: string, path = "/"): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP
  document.cookie = `${name}=${encodeURIComponent(value)}; path=${path}; max-age=${YEAR_SECONDS}; samesite=lax`;
}
