const HOME = "/flags";
const BASE = "http://flagyard.invalid";

/** Ends a sign-in that runs in a tab beside unsaved work. */
export const SIGNED_IN_PATH = "/signed-in";

/** Where to go after signing in: the asked-for page if it is on this site, else the flags. */
export function returnPath(asked: unknown): string {
  if (typeof asked !== "string" || !asked.startsWith("/") || !URL.canParse(asked, BASE)) return HOME;
  const url = new URL(asked, BASE);
  // "/.//host" stays on this site as given, but would leave it once normalised.
  if (url.origin !== BASE || url.pathname.startsWith("//") || url.pathname === "/login") return HOME;
  url.searchParams.delete("_rsc");
  return url.pathname + url.search;
}

export function loginPath(from: string | null): string {
  const next = returnPath(from);
  return next === HOME ? "/login" : `/login?${new URLSearchParams({ next })}`;
}
