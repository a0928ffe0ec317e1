import type { Logger } from "pino";
import { type Cause, causeOf, driverError, isOutage } from "@/db/errors";
import { FlagyardError, isFlagyardError } from "@/lib/engine/model/errors";
import { PROBLEMS } from "./problems";

/** What may be logged of an error. Drizzle's own message quotes the query's parameters, which may be secret. */
export function loggable(error: unknown): { code?: string; message: string; stack?: string } {
  if (!(error instanceof Error)) return { message: String(error) };
  if ("params" in error) return driverError(error) ?? { message: "A query failed." };
  return { code: driverError(error)?.code, message: error.message, stack: error.stack };
}

export function databaseDown(cause: Cause = "unreachable"): FlagyardError {
  // A connection that was lost during a commit leaves its outcome unknown.
  const lost = cause === "unreachable" || cause === "silent";
  return new FlagyardError(
    "unavailable",
    `${PROBLEMS[cause]} ${lost ? "Try again when it is back." : "Nothing was saved."}`,
  );
}

/** Whether waiting may help, for a driver's error and for a refusal alike. */
export function isUnavailable(error: unknown): boolean {
  return isOutage(error) || (isFlagyardError(error) && error.code === "unavailable");
}

export function wasLoginRefused(error: unknown): boolean {
  return causeOf(error) === "login_refused";
}

/** What a caller is told of any error. Faults of our own are logged and hidden. */
export function toRefusal(error: unknown, log: Logger): FlagyardError {
  if (isFlagyardError(error)) return error;
  const cause = causeOf(error);
  if (cause) return databaseDown(cause);
  log.error({ error: loggable(error) }, "A request failed");
  return new FlagyardError("internal", "Something went wrong on the server. Its log has the details.");
}
