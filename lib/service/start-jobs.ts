import { setTimeout as sleep } from "node:timers/promises";
import { HOUR_MS } from "@/lib/engine/statistics/usage";
import type { Service } from "./context";
import { simulateTraffic } from "./demo/simulate-traffic";
import { forgetEvents } from "./events/forget-events";
import { followUnleash } from "./mirror/follow-unleash";
import { type Job, repeat } from "./repeat";
import { watchRequests } from "./requests/watch-requests";
import { watchStudies } from "./studies/watch-studies";
import { sendWebhooks } from "./webhooks/send/send-webhooks";

/** A round that waits on a lost database must not hold up a shutdown. Each is safe to cut off. */
const CLOSE_WAIT_MS = 2_000;

/** What a server does by itself. A command that only opens the database starts none of it. */
export function startJobs(service: Service): Job {
  const { unleash } = service.settings;
  const jobs = [
    watchRequests(service),
    watchStudies(service),
    sendWebhooks(service),
    repeat(service, HOUR_MS, (stopped) => forgetEvents(service.db, stopped)),
    repeat(service, 1_000, () => simulateTraffic(service)),
    ...(unleash ? [followUnleash(service, unleash)] : []),
  ];
  return {
    async close() {
      await Promise.race([
        Promise.all(jobs.map((job) => job.close())),
        sleep(CLOSE_WAIT_MS, undefined, { ref: false }),
      ]);
    },
  };
}
