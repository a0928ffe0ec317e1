import type { webhooks } from "@/db/schema/webhooks";
import { FlagyardError, isFlagyardError } from "@/lib/engine/model/errors";
import type { WebhookMessage } from "@/lib/engine/model/webhook-events";
import type { Settings } from "@/lib/system/settings";
import { renderBody } from "../message/render-body";
import { readSecrets, UNREADABLE } from "../secrets";
import { post } from "./post";
import { signatureHeaders } from "./signature";

export const ATTEMPT_SECONDS = 10;

export interface Outcome {
  /** Null when it was delivered. */
  error: string | null;
  responseStatus: number | null;
  responseBody: string | null;
  durationMs: number;
  retryAfter?: string;
}

const FAULTS = new Map([
  ["ECONNREFUSED", "The receiver refused the connection."],
  ["ECONNRESET", "The receiver closed the connection without an answer."],
  ["ENOTFOUND", "The receiver's name does not resolve."],
]);

/** Sends once, and never rejects. */
export async function attempt(
  settings: Settings,
  webhook: typeof webhooks.$inferSelect,
  { id, message }: { id: string; message: WebhookMessage },
  cutOff?: AbortSignal,
): Promise<Outcome> {
  const start = performance.now();
  const elapsed = (): number => Math.round(performance.now() - start);
  const timeout = AbortSignal.timeout(ATTEMPT_SECONDS * 1000);
  try {
    const secrets = readSecrets(settings, webhook);
    if (!secrets) throw new FlagyardError("invalid", UNREADABLE);
    const url = new URL(secrets.url);
    const body = renderBody(webhook.format, message, settings.publicUrl);
    const answer = await post(url, signatureHeaders(secrets.secret, id, body), body, {
      allowPrivate: settings.webhooksAllowPrivate,
      signal: cutOff ? AbortSignal.any([timeout, cutOff]) : timeout,
    });
    return {
      error: statusFault(answer.status),
      responseStatus: answer.status,
      responseBody: withoutSecrets(answer.body, url),
      durationMs: elapsed(),
      retryAfter: answer.retryAfter,
    };
  } catch (fault) {
    let error = describeFault(fault);
    if (cutOff?.aborted) error = "Flagyard stopped before the receiver answered.";
    if (timeout.aborted) error = `The receiver did not answer within ${ATTEMPT_SECONDS} seconds.`;
    return { error, responseStatus: null, responseBody: null, durationMs: elapsed() };
  }
}

function statusFault(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  return `The receiver answered ${status}.${status >= 300 && status < 400 ? " Redirects are not followed." : ""}`;
}

/** By code, because a message may quote the URL. */
function describeFault(fault: unknown): string {
  if (isFlagyardError(fault)) return fault.message;
  const { code } = fault as NodeJS.ErrnoException;
  return FAULTS.get(code ?? "") ?? `The request failed${code ? ` (${code})` : ""}.`;
}

/** Error pages often repeat the path, and PostgreSQL stores no NUL. */
function withoutSecrets(text: string, { pathname, search, searchParams, password }: URL): string {
  const pieces = [...pathname.split("/"), ...searchParams.values()].filter((piece) => piece.length >= 8);
  return [pathname, search, password, ...pieces]
    .filter((secret) => secret.length > 1)
    .reduce((rest, secret) => rest.replaceAll(secret, "…"), text.replaceAll("\0", ""));
}
