import { type ErrorBody, FlagyardError } from "@/lib/engine/model/errors";

/** An event on the window, which `<SessionEnded>` answers. */
export const SESSION_ENDED = "flagyard:session-ended";

export type ActionResult<Data> = { ok: true; data: Data } | { ok: false; error: ErrorBody };

/** Of an action that can be heavy. A large result comes as JSON, since React would hold the server while it encodes it. */
export type HeavyResult<Data> = ActionResult<Data> | { json: string };

/** Turns a server action's refusal into the error that React Query expects. */
export function unwrap<Data>(answer: HeavyResult<Data>): Data {
  const result: ActionResult<Data> = "json" in answer ? JSON.parse(answer.json) : answer;
  if (result.ok) return result.data;
  const { code, message, details } = result.error;
  if (code === "unauthenticated" && typeof window !== "undefined") {
    window.dispatchEvent(new Event(SESSION_ENDED));
    throw new FlagyardError(code, "Your session had ended. Try again once you are signed in.");
  }
  throw new FlagyardError(code, message, details);
}
