import type { EventBatch } from "../../engine/model/studies";
import { isPassing } from "../request";
import { inWorkerd } from "./runtime";
import { asError, type Warnings } from "./warnings";

type Batch = Required<Pick<EventBatch, "batch" | "exposures" | "outcomes">>;

interface Waiting {
  body: Batch;
  /** To call if the batch is given up. */
  onLoss: (() => void)[];
}

const EVENTS_PER_BATCH = 1_000;
const MAX_EVENTS = 100_000;
const WAIT_MS = 1_000;
const LONGEST_WAIT_MS = 30_000;

const sizeOf = ({ body }: Waiting): number => body.exposures.length + body.outcomes.length;

/** Sends events in the order in which they came. A batch never changes once it was tried, so it may be repeated. */
export class EventQueue {
  private readonly waiting: Waiting[] = [];
  private open: Waiting | undefined;
  private size = 0;
  private sending: Promise<boolean> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** In a row. */
  private failures = 0;

  constructor(
    private readonly send: (batch: EventBatch) => Promise<unknown>,
    private readonly warnings: Warnings,
    /** Without, events wait for `flush`. */
    private hasTimer: boolean,
  ) {}

  /** Says whether there was room. */
  addExposure(exposure: Batch["exposures"][number], onLoss: () => void): boolean {
    const batch = this.withRoom();
    batch?.body.exposures.push(exposure);
    batch?.onLoss.push(onLoss);
    return batch !== undefined;
  }

  addOutcome(outcome: Batch["outcomes"][number]): void {
    this.withRoom()?.body.outcomes.push(outcome);
  }

  /** Sends a batch that someone else will repeat, after all that waits here. Rejects unless it was stored. */
  async pass(batch: EventBatch): Promise<void> {
    if ((this.failures > 0 && this.timer) || !(await this.flush()))
      throw new Error("Earlier events are still waiting.");
    await this.send(batch);
  }

  /** Tries once to send all that has come so far, and says whether that worked. Never rejects. */
  flush(): Promise<boolean> {
    const last = this.waiting.at(-1);
    if (!last) return Promise.resolve(true);
    // In workerd a fetch ends with the request that made it, and whoever else waited for it would hang.
    const earlier = (!inWorkerd() && this.sending) || Promise.resolve(true);
    const sending = earlier.then((worked) => worked && this.sendUpTo(last));
    this.sending = sending;
    return sending.finally(() => {
      if (this.sending === sending) this.sending = undefined;
      this.schedule();
    });
  }

  async close(): Promise<void> {
    this.hasTimer = false;
    clearTimeout(this.timer);
    this.timer = undefined;
    // An attempt that began before the server was back is not the last one.
    if (this.sending && !inWorkerd()) await this.sending;
    await this.flush();
  }

  private withRoom(): Waiting | undefined {
    if (this.size >= MAX_EVENTS) {
      this.warnings.once(`${MAX_EVENTS} events are waiting to be sent, so new ones are dropped.`);
      return undefined;
    }
    if (!this.open || sizeOf(this.open) >= EVENTS_PER_BATCH) {
      this.open = { body: { batch: crypto.randomUUID(), exposures: [], outcomes: [] }, onLoss: [] };
      this.waiting.push(this.open);
      this.schedule();
    }
    this.size++;
    return this.open;
  }

  private schedule(): void {
    if (!this.hasTimer || this.timer || this.waiting.length === 0) return;
    const wait = Math.min(WAIT_MS * 2 ** this.failures, LONGEST_WAIT_MS);
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        void this.flush();
      },
      wait * (0.75 + Math.random() / 4),
    );
    this.timer.unref?.();
  }

  private async sendUpTo(last: Waiting): Promise<boolean> {
    for (let next = this.waiting[0]; next && this.waiting.includes(last); next = this.waiting[0]) {
      if (next === this.open) this.open = undefined;
      try {
        await this.send(next.body);
      } catch (error) {
        const { message } = asError(error);
        if (isPassing(error)) {
          this.failures++;
          this.warnings.once(`Events could not be sent, and wait. ${message}`);
          return false;
        }
        // A 0.1.0 server has no such route.
        if (Reflect.get(asError(error), "status") !== 404)
          this.warnings.once(`Events were refused. ${message}`);
        for (const onLoss of next.onLoss) onLoss();
      }
      this.failures = 0;
      if (this.waiting[0] !== next) continue;
      this.waiting.shift();
      this.size -= sizeOf(next);
    }
    return true;
  }
}
