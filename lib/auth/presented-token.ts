/** The token that a request brings, right or wrong. Basic credentials are meant for a proxy in front. */
export function presentedToken(header: (name: string) => string | null | undefined): string | undefined {
  const authorization = header("authorization");
  if (authorization && !/^basic /i.test(authorization)) return authorization.replace(/^bearer +/i, "");
  return header("x-api-key") || undefined;
}
