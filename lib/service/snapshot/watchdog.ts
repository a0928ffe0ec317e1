import type { Database } from "@/db/connection";
import { driverError, isOutage } from "@/db/errors";
import { databaseDown } from "../to-refusal";

const TICK_MS = 250;
/** Counted in ticks, so that time in which this process was busy is not held against the database. */
const PATIENCE_TICKS = 10;
const SLOW_MS = 500;
/** A timer that ran out while this process was busy, and "too many connections", which is an answer. */
const NO_EVIDENCE = new Set(["QUERY_TIMEOUT", "53300"]);

/** Tells a silent database from a slow query, on a connection of its own. It asks only when there is a doubt. */
export class Watchdog {
  onSilence: () => void = () => {};
  private checking: Promise<boolean> | undefined;

  constructor(private readonly probe: Database) {}

  /** Whether the database answers. Never rejects. */
  check(): Promise<boolean> {
    this.checking ??= this.ping().then((answers) => {
      this.checking = undefined;
      if (!answers) this.onSilence();
      return answers;
    });
    return this.checking;
  }

  /** Gives up on `work` when the database goes silent. A write must look at `signal` before it commits. */
  guard<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const controller = new AbortController();
    let timer: NodeJS.Timeout;
    return new Promise<Result>((resolve, reject) => {
      timer = setInterval(async () => {
        if (await this.check()) return;
        controller.abort(databaseDown());
        reject(controller.signal.reason);
      }, SLOW_MS).unref();
      work(controller.signal).then(resolve, (error: unknown) => {
        if (isOutage(error)) this.check();
        reject(error);
      });
    }).finally(() => clearInterval(timer));
  }

  close(): Promise<void> {
    return this.probe.$client.end({ timeout: 0 });
  }

  private ping(): Promise<boolean> {
    let ticks = 0;
    let timer: NodeJS.Timeout;
    return new Promise<boolean>((resolve) => {
      timer = setInterval(() => ++ticks >= PATIENCE_TICKS && resolve(false), TICK_MS).unref();
      this.probe.$client`select 1`.then(
        () => resolve(true),
        (error: unknown) => resolve(NO_EVIDENCE.has(driverError(error)?.code ?? "")),
      );
    }).finally(() => clearInterval(timer));
  }
}
