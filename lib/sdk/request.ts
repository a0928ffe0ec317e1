/** A refusal by the server, or by a proxy in front of it. */
export class FlagRequestError extends Error {
  override readonly name = "FlagRequestError";

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export async function request(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, { cache: "no-store", ...init });
  if (response.ok) return response;
  const body: { error?: { message?: string } } | null = await response.json().catch(() => null);
  throw new FlagRequestError(
    response.status,
    body?.error?.message ?? `Flagyard answered ${response.status}.`,
  );
}
