import { EVENTS_PER_BATCH, EVENTS_WAIT_MS, WAITING_BATCHES } from "../limits";
import { isPassing } from "../request";
import type { EventBatch, Exposure } from "../types";
import { newAnonymousId } from "./anonymous-id";

type Batch = Required<Pick<EventBatch, "batch" | "exposures" | "outcomes">>;

export interface PageEvents {
  expose(exposure: Exposure): void;
  /** The batch to add one event to. Undefined while too many wait. */
  next(): Batch | undefined;
  flush(): Promise<void>;
}

/** Sends one context's events in order. A batch never changes once it was tried, so it may be repeated. */
export function pageEvents(send: (batch: EventBatch) => Promise<unknown> | undefined): PageEvents {
  const waiting = new Set<Batch>();
  const seen = new Set<string>();
  let open: Batch;
  let room = 0;

  async function flush(): Promise<void> {
    for (const batch of waiting) {
      if (batch === open) room = 0;
      try {
        await send(batch);
      } catch (error) {
        if (isPassing(error)) return;
        seen.clear();
      }
      waiting.delete(batch);
    }
  }

  function next(): Batch | undefined {
    if (room < 1 && waiting.size < WAITING_BATCHES) {
      open = { batch: newAnonymousId(), exposures: [], outcomes: [] };
      room = EVENTS_PER_BATCH;
      // Behind one that failed, a batch waits for the page's next report.
      if (!waiting.size) setTimeout(flush, EVENTS_WAIT_MS);
      waiting.add(open);
    }
    return room-- > 0 ? open : undefined;
  }

  return {
    flush,
    next,
    expose(exposure) {
      const id = JSON.stringify(exposure);
      if (!seen.has(id) && next()?.exposures.push(exposure)) seen.add(id);
    },
  };
}
