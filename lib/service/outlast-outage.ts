import { setTimeout as sleep } from "node:timers/promises";
import type { Service } from "./context";
import { isUnavailable } from "./to-refusal";

const RETRY_MS = 1000;

/** For work at start-up, which has no caller to refuse: tries again until the database is back. */
export async function outlastOutage<Result>(service: Service, work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isUnavailable(error)) throw error;
      await service.follower.refresh();
      await sleep(RETRY_MS, undefined, { ref: false });
    }
  }
}
