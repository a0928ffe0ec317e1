import { FlagRequestError } from "../../request";

const CODES: Record<number, string> = {
  400: "invalid",
  403: "forbidden",
  404: "not_found",
  413: "too_large",
  503: "unavailable",
};

/** Answers differ from one user to the next under the same address. */
export const NO_STORE = { "Cache-Control": "no-store" };

export function errorResponse(status: number, error: { code?: string; message: string }): Response {
  return Response.json({ error }, { status, headers: NO_STORE });
}

/** Answers a FlagRequestError in the form that the Flagyard server uses. Next deals with other errors. */
export function refuse(error: unknown): Response {
  if (!(error instanceof FlagRequestError)) throw error;
  return errorResponse(error.status, { code: CODES[error.status], message: error.message });
}
