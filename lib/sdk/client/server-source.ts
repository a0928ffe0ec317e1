import { applyUpdate, type SnapshotUpdate } from "../../engine/model/wire";
import { FlagRequestError, isPassing, request } from "../request";
import type { EventBatch, FlagUsage } from "../types";
import type { Provider, ProviderHost } from "./provider";
import { inWorkerd } from "./runtime";
import { SnapshotTable } from "./snapshot-table";
import { type FlagStorage, type Held, StoredSnapshot } from "./stored-snapshot";
import { asError } from "./warnings";

export interface ServerOptions {
  /** The Flagyard server. Without it and a provider, the defaults apply. */
  url: string;
  /** A backend token. */
  token?: string;
  /** By default the token's. */
  environment?: string;
  /** The name under which the dashboard shows this app's checks. */
  app?: string;
  /** Keeps the last values for a start while the server cannot be reached. */
  storage?: FlagStorage;
  /** How often to ask while there is no stream. By default 5,000. */
  pollMs?: number;
  /** How long one request may take, and so how long `ready` waits. By default 5,000. */
  timeoutMs?: number;
  /** `ready`, `forContext` and guards ask first when the values may be older: in serverless mode, or after a freeze. By default 5,000. */
  maxAgeMs?: number;
}

const LONGEST_WAIT_MS = 60_000;
/** Keeps a report below the server's limit on a body. */
const FLAGS_PER_REPORT = 500;

/** Holds a server's snapshot. It asks only when it is told to. */
export class ServerSource implements Provider {
  protected readonly headers: Record<string, string>;
  protected readonly maxAgeMs: number;
  protected host: ProviderHost | undefined;
  protected held: (Held & { table: SnapshotTable }) | undefined;
  /** In a row. */
  protected failures = 0;
  private readonly stored: StoredSnapshot | undefined;

  constructor(protected readonly options: ServerOptions) {
    const { url, token, environment, storage, maxAgeMs = 5_000 } = options;
    if (!/^https?:\/\/./.test(url)) throw new TypeError(`The url must start with http:// or https://.`);
    if (!(maxAgeMs >= 0)) throw new TypeError("maxAgeMs must be a number of milliseconds, 0 or more.");
    this.maxAgeMs = maxAgeMs;
    this.headers = token ? { Authorization: `Bearer ${token.trim()}` } : {};
    this.stored = storage && new StoredSnapshot(storage, environment, (error) => this.host?.fail(error));
  }

  start(host: ProviderHost): void | Promise<void> {
    this.host = host;
    const stored = this.stored?.read();
    if (stored) this.offer(undefined, stored);
  }

  async refresh(): Promise<void> {
    const base = this.held;
    const response = await this.request(this.address("snapshot")).catch((error: Error) => {
      if (error instanceof FlagRequestError || asError(error.cause).name === "TimeoutError") throw error;
      // A process that was frozen does not know yet that the server has closed its connection.
      return this.request(this.address("snapshot"));
    });
    this.offer(base, advance(base, await response.json()));
  }

  async report(usage: FlagUsage[]): Promise<void> {
    const { app = "app", environment } = this.options;
    // What was sent leaves the list, so that only the rest comes again after a failure.
    while (usage.length > 0) {
      const body = JSON.stringify({ app, environment, flags: usage.slice(0, FLAGS_PER_REPORT) });
      await this.request(this.address("usage"), body).catch((error: unknown) => {
        if (isPassing(error)) throw error;
      });
      usage.splice(0, FLAGS_PER_REPORT);
    }
  }

  async send(events: EventBatch): Promise<void> {
    const response = await this.request(this.address("events"), JSON.stringify(events));
    // Frees the connection for the next batch.
    await response.text();
  }

  async flush(): Promise<void> {
    await this.stored?.flush();
  }

  stop(): Promise<void> {
    this.host = undefined;
    return this.flush();
  }

  /** A refresh whose failure is logged and counted. */
  protected async attempt(): Promise<void> {
    const { failures } = this;
    try {
      await this.refresh();
      this.failures = 0;
    } catch (error) {
      // Attempts that overlap count once.
      this.failures = failures + 1;
      this.host?.fail(error);
    }
  }

  protected backedOff(waitMs: number): number {
    return Math.min(waitMs * 2 ** Math.min(this.failures, 30), Math.max(waitMs, LONGEST_WAIT_MS));
  }

  /** A poll and the stream may overtake each other. Only an answer to what is held may go back, as after a restore. */
  protected offer(base: Held | undefined, next: Held): void {
    const { held } = this;
    const follows = !held || held.cursor === base?.cursor || next.snapshot.revision > held.snapshot.revision;
    if (follows && held?.cursor !== next.cursor) {
      this.held = { ...next, table: new SnapshotTable(next.snapshot, "remote") };
      this.stored?.write(next);
    }
    if (this.held) this.host?.publish(this.held.table);
  }

  protected address(path: string): string {
    const { url, environment = "" } = this.options;
    const cursor = path.startsWith("snapshot") ? (this.held?.cursor ?? "") : "";
    return `${url.replace(/\/$/, "")}/api/sdk/${path}?${new URLSearchParams({ environment, cursor })}`;
  }

  private async request(address: string, body?: string): Promise<Response> {
    const { url, timeoutMs = 5_000 } = this.options;
    const headers = body ? { ...this.headers, "Content-Type": "application/json" } : this.headers;
    const signal = AbortSignal.timeout(timeoutMs);
    // With a compatibility date before November 2024, workerd refuses any `cache`.
    const init = {
      method: body ? "POST" : "GET",
      headers,
      body,
      signal,
      ...(inWorkerd() && { cache: undefined }),
    };
    return request(address, init).catch((thrown) => {
      if (thrown instanceof FlagRequestError) throw thrown;
      const { message } = asError(asError(thrown).cause ?? thrown);
      throw new Error(`${new URL(url).origin} did not answer: ${message}`, { cause: thrown });
    });
  }
}

export function advance(base: Held | undefined, update: SnapshotUpdate): Held {
  return { snapshot: applyUpdate(base?.snapshot, update), cursor: update.cursor };
}
