import type { ServerResponse } from "node:http";

/** `json` is data that was serialised once for many clients. */
export type StreamEvent = { name: string } & ({ data: unknown } | { json: string });

/** What this client has not been told yet, if anything. */
export type NextEvent = () => StreamEvent | undefined;

export const STREAM_HEADERS = {
  "Content-Type": "text/event-stream; charset=utf-8",
  "Cache-Control": "no-store, no-transform",
  "X-Accel-Buffering": "no",
};

const MAX_STALLED_BEATS = 3;

/** One client. Nothing is queued for it: while it does not read it is skipped, and then told the net difference. */
export class EventStream {
  private stalledBeats = 0;

  /** Throws what the first `next` throws, before any header is written. */
  constructor(
    private readonly response: ServerResponse,
    private readonly next: NextEvent,
    private readonly onFailure: (error: unknown) => void,
  ) {
    const first = next();
    response.writeHead(200, STREAM_HEADERS);
    response.on("drain", () => {
      this.stalledBeats = 0;
      this.update();
    });
    this.send(first);
  }

  update(): void {
    if (!this.writable) return;
    try {
      this.send(this.next());
    } catch (error) {
      this.end();
      this.onFailure(error);
    }
  }

  beat(): void {
    if (this.writable) this.response.write(":\n\n");
    else if (++this.stalledBeats >= MAX_STALLED_BEATS) this.response.destroy();
  }

  end(): void {
    if (this.response.writableNeedDrain) this.response.destroy();
    else this.response.end();
  }

  private get writable(): boolean {
    const { writableNeedDrain, writableEnded, destroyed } = this.response;
    return !(writableNeedDrain || writableEnded || destroyed);
  }

  private send(event: StreamEvent | undefined): void {
    if (!event) return;
    const json = "json" in event ? event.json : JSON.stringify(event.data);
    this.response.write(`event: ${event.name}\ndata: ${json}\n\n`);
  }
}
