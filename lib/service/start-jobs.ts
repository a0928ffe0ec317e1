import { setTimeout as sleep } from "node:timers/promises";
import { HOUR_MS } from "@/lib/engine/statistics/usage";
import type { Service } from "./context";
import { simulateTraffic } from "./demo/simulate-traffic";
import { forgetEvents } from "./events/forget-events";
import { mailExpiredFlags } from "./mail/mail-expired-flags";
import { sendMail } from "./mail/send-mail";
import { followUnleash } from "./mirror/follow-unleash";
import { type Job, repeat } from "./repeat";
import { watchRequests } from "./requests/watch-requests";
import { watchStudies } from "./studies/watch-studies";
import { encryptWebhooks } from "./webhooks/encrypt-webhooks";
import { sendWebhooks } from "./webhooks/send/send-webhooks";

/** A round that waits on a lost database must not hold up a shutdown. Each is safe to cut off. */
const CLOSE_WAIT_MS = 2_000;
const EXPIRY_PAUSE_MS = 60_000;

/**
 * What a server does by itself. A command that only opens the database starts none of it.
 * `ownUrl` is where it listens, which links in mail fall back on.
 */
export function startJobs(service: Service, ownUrl: string): Job {
  const { unleash, mail, publicUrl = ownUrl } = service.settings;
  const jobs = [
    watchRequests(service),
    watchStudies(service),
    sendWebhooks(service),
    encryptWebhooks(service),
    repeat(service, HOUR_MS, (stopped) => forgetEvents(service.db, stopped)),
    repeat(service, 1_000, () => simulateTraffic(service)),
    ...(mail
      ? [
          sendMail(service, mail, publicUrl),
          repeat(service, EXPIRY_PAUSE_MS, () => mailExpiredFlags(service)),
        ]
      : []),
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
