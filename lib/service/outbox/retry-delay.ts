const MINUTE = 60;
const HOUR = 3600;
const DELAYS = [2, 10, 30, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR];
const JITTER = 0.2;

/** Seconds until the next attempt, or null after the last. `Retry-After` can lengthen it, up to an hour. */
export function retryDelay(attempts: number, retryAfter = ""): number | null {
  const delay = DELAYS[attempts - 1];
  if (delay === undefined) return null;
  const asked = /^\d+$/.test(retryAfter) ? Number(retryAfter) : (Date.parse(retryAfter) - Date.now()) / 1000;
  return Math.max(delay * (1 + Math.random() * JITTER), Math.min(asked || 0, HOUR));
}
