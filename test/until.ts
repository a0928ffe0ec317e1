import { setTimeout as sleep } from "node:timers/promises";

/** Polls until `look` gives something truthy. For helpers that Vitest and Playwright share. */
export async function until<T>(look: () => T | Promise<T>, failure: () => string, timeoutMs = 45_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const seen = await look();
    if (seen) return seen;
    if (Date.now() > deadline) throw new Error(failure());
    await sleep(25);
  }
}
