import { setTimeout as sleep } from "node:timers/promises";

/** Each call gets a run that starts after it. Calls that wait together share one, and runs start `gapMs` apart. */
export function sharedRun(work: () => Promise<void>, gapMs = 0): () => Promise<void> {
  let previous: Promise<unknown> = Promise.resolve();
  let waiting: Promise<void> | undefined;
  let startedAt = Number.NEGATIVE_INFINITY;
  return () => {
    waiting ??= previous.then(async () => {
      const earlyMs = startedAt + gapMs - performance.now();
      if (earlyMs > 0) await sleep(earlyMs);
      waiting = undefined;
      startedAt = performance.now();
      await work();
    });
    previous = waiting.catch(() => {});
    return waiting;
  };
}
