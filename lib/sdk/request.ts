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

/** Whether the same request may succeed later. A failure of the network has no status. */
export function isPassing(error: unknown): boolean {
  const { status } = error as FlagRequestError;
  return !(status < 500) || status === 429;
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
