import { FlagyardError } from "@/lib/engine/model/errors";

/** Of the pool's ten connections, so that saves always find one. */
const AT_ONCE = 2;
const MAX_WAITING_EVENTS = 300_000;
/** What a request weighs however few events it holds. */
const MIN_WEIGHT = 200;

/** Batches take turns at the database, and are turned away when too many wait. */
export class Intake {
  private running = 0;
  private weight = 0;
  private readonly waiting: (() => void)[] = [];

  async run(events: number, work: () => Promise<void>): Promise<void> {
    const weight = Math.max(events, MIN_WEIGHT);
    if (this.weight + weight > MAX_WAITING_EVENTS)
      throw new FlagyardError(
        "unavailable",
        "Too many events are waiting to be stored. Send the batch again.",
      );
    this.weight += weight;
    if (this.running < AT_ONCE) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      await work();
    } finally {
      this.weight -= weight;
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }
}
