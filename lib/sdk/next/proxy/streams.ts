import type { FlagClient } from "../../client/types";
import { FlagRequestError } from "../../request";
import type { EvaluationContext } from "../../types";
import { flagEvents } from "./events";

const HEARTBEAT_MS = 15_000;
/** The session is read only when a stream opens, so none may outlive it for long. */
const LIFETIME_MS = 600_000;
/** A browser that lets this many events pile up is dropped. It catches up when it reconnects. */
const MAX_UNREAD = 64;
const HEADERS = {
  "Content-Type": "text/event-stream",
  // Next's compression and nginx would each hold events back.
  "Cache-Control": "no-store, no-transform",
  "X-Accel-Buffering": "no",
  // Or the browser would come back on the same connection, and hold up a shutdown.
  Connection: "close",
};

export function flagStreams(
  client: FlagClient<string>,
  maxStreams: number,
): (context: EvaluationContext, signal: AbortSignal) => Response {
  const open = new Set<AbortController>();
  let isStopping = false;
  const endAll = (): void => {
    isStopping = true;
    for (const stream of open) stream.abort();
  };
  // Next waits for open responses before it exits. Where nobody listens, a listener would prevent the exit.
  for (const name of ["SIGTERM", "SIGINT"] as const)
    if (process.listenerCount?.(name) > 0) process.once(name, endAll);

  return (context, signal) => {
    if (isStopping) throw new FlagRequestError(503, "The app is shutting down.");
    if (open.size >= maxStreams) throw new FlagRequestError(503, "Too many streams are open.");
    const life = new AbortController();
    open.add(life);
    life.signal.addEventListener("abort", () => open.delete(life));
    const body = follow(client, context, life);
    signal.addEventListener("abort", () => life.abort());
    if (signal.aborted) life.abort();
    return new Response(body, { headers: HEADERS });
  };
}

function follow(
  client: FlagClient<string>,
  context: EvaluationContext,
  life: AbortController,
): ReadableStream {
  const eventFor = flagEvents();
  // Without an id, a rollout would draw again at each heartbeat. With one, this brings what a date changed.
  const isSteady = (context.userId ?? context.sessionId) !== undefined;
  let cancelled = false;

  function start(controller: ReadableStreamDefaultController<Uint8Array>): void {
    function send(text: string): void {
      if ((controller.desiredSize ?? 0) < -MAX_UNREAD) life.abort();
      if (text && !life.signal.aborted) controller.enqueue(new TextEncoder().encode(text));
    }
    let queue = Promise.resolve();
    function update(): void {
      queue = queue
        .then(async () => send(eventFor((await client.forContext(context)).answer())))
        .catch(() => life.abort());
    }
    function beat(): void {
      send(":\n\n");
      if (isSteady) update();
    }

    const unsubscribe = client.subscribe(update);
    const heartbeat = setInterval(beat, HEARTBEAT_MS);
    const deadline = setTimeout(() => life.abort(), LIFETIME_MS);
    life.signal.addEventListener("abort", () => {
      unsubscribe();
      clearInterval(heartbeat);
      clearTimeout(deadline);
      if (!cancelled) controller.close();
    });
    // Next sends the headers with the first bytes.
    send(":\n\n");
    update();
  }

  function cancel(): void {
    cancelled = true;
    life.abort();
  }

  return new ReadableStream({ start, cancel });
}
