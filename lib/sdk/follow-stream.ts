import { eventParser } from "./event-parser";
import { FIRST_RETRY_MS, LONGEST_RETRY_MS, SILENCE_MS } from "./limits";
import { request } from "./request";

export interface StreamOptions {
  headers?: Record<string, string>;
  /** Browsers allow six connections to a host, so by default a hidden tab lets its own go. */
  whileHidden?: boolean;
  onEvent(name: string, data: string): void;
  onError(error: Error): void;
}

/** Reads server-sent events until the returned function is called. Unlike EventSource, it can send headers. */
export function followStream(
  url: string | (() => string),
  { headers, whileHidden, onEvent, onError }: StreamOptions,
): () => void {
  const page: Document | undefined = whileHidden ? undefined : globalThis.document;
  let current: AbortController | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failures = 0;

  function after(ms: number, action: () => void): void {
    clearTimeout(timer);
    timer = setTimeout(action, ms);
  }

  async function read(attempt: AbortController): Promise<never> {
    const awaitMore = (): void =>
      after(SILENCE_MS, () => attempt.abort(new Error("The stream went silent.")));
    awaitMore();
    const { signal } = attempt;
    const { body } = await request(typeof url === "string" ? url : url(), {
      headers: { ...headers, Accept: "text/event-stream" },
      signal,
    });
    const reader = body?.getReader();
    const decoder = new TextDecoder();
    const parse = eventParser((name, data) => {
      onEvent(name, data);
      failures = 0;
    });
    for (;;) {
      const chunk = await reader?.read();
      if (!chunk?.value || signal.aborted) throw new Error("The stream ended.");
      awaitMore();
      parse(decoder.decode(chunk.value, { stream: true }));
    }
  }

  function disconnect(): void {
    clearTimeout(timer);
    current?.abort();
    current = undefined;
  }

  function connect(): void {
    disconnect();
    if (page?.hidden) return;
    const attempt = new AbortController();
    current = attempt;
    read(attempt).catch((error: Error) => {
      if (current !== attempt) return;
      disconnect();
      // Spread out, so that a restarted server does not meet all its clients at once.
      after(
        Math.min(FIRST_RETRY_MS * 2 ** failures++, LONGEST_RETRY_MS) * (0.5 + Math.random() / 2),
        connect,
      );
      onError(error);
    });
  }

  connect();
  page?.addEventListener("visibilitychange", connect);
  globalThis.addEventListener?.("online", connect);
  return () => {
    page?.removeEventListener("visibilitychange", connect);
    globalThis.removeEventListener?.("online", connect);
    disconnect();
  };
}
