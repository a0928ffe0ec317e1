import { followStream } from "./follow-stream";
import { FETCH_TIMEOUT_MS, FIRST_POLL_MS, FLAGS_PER_REPORT, SLOWEST_POLL } from "./limits";
import { isPassing, request } from "./request";
import type { FlagAnswer, FlagChange, FlagFeed, FlagQuery } from "./types";

export interface Connection {
  /** The server, or a proxy to it. By default the page's own origin. */
  url?: string;
  /** A frontend token. Behind a proxy there is none. */
  token?: string;
  /** By default the token's, or else the server's. */
  environment?: string;
  /** The name under which the dashboard shows this app's checks. By default `browser`. */
  app?: string;
  /** Keep the stream open in a hidden tab, which otherwise catches up when it is shown. */
  whileHidden?: boolean;
  /** How often to ask while there is no stream. By default 10,000. */
  pollMs?: number;
}

function address({ url = "" }: Connection, path: string, { environment, context = {} }: FlagQuery): string {
  const query = new URLSearchParams({
    ...(environment && { environment }),
    context: JSON.stringify(context),
  });
  return `${url.replace(/\/$/, "")}/api/sdk/${path}?${query}`;
}

function headersOf({ token }: Connection): Record<string, string> {
  return token ? { Authorization: `Bearer ${token}` } : {};
}

/** One answer, for `<FlagProvider initial>`. Rejects when the server refuses or cannot be reached. */
export async function fetchFlags(options: Connection & FlagQuery): Promise<FlagAnswer> {
  const init = { headers: headersOf(options), signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) };
  return (await request(address(options, "flags", options), init)).json();
}

function withChange(answer: FlagAnswer, { revision, flags, removed }: FlagChange): FlagAnswer {
  const byKey = new Map([...answer.flags, ...flags].map((flag) => [flag.key, flag]));
  for (const key of removed) byKey.delete(key);
  return { ...answer, revision, flags: [...byKey.values()] };
}

/** Follows a server's stream, and polls whenever the stream is not delivering. */
export function remoteFeed(connection: Connection): FlagFeed {
  const { environment, app = "browser", whileHidden, pollMs = 10_000 } = connection;
  const headers = headersOf(connection);
  // Browsers allow six connections to a host, so all secondary watchers have one stream between them.
  let spareIsTaken = false;

  function post(path: string, query: FlagQuery, body: object): Promise<Response> {
    return request(address(connection, path, query), {
      method: "POST",
      headers: { ...headers, "Content-Type": "application/json" },
      body: JSON.stringify(body),
      keepalive: true,
    });
  }

  return {
    // A proxy finds the unit from the context.
    send: (events, query) => post("events", query, events),

    watch(query, onAnswer, onError, secondary) {
      let streamed: FlagAnswer | undefined;
      let stopStream: (() => void) | undefined;
      let live = false;
      let stopped = false;
      let slowdown = 1;

      function stream(): void {
        if (stopStream || (secondary && spareIsTaken)) return;
        if (secondary) spareIsTaken = true;
        // Each connection starts with a complete answer, which is how it catches up.
        stopStream = followStream(address(connection, "flags/stream", query), {
          headers,
          whileHidden,
          onEvent(name, data) {
            if (name === "flags") streamed = JSON.parse(data) as FlagAnswer;
            else if (name === "change" && streamed) streamed = withChange(streamed, JSON.parse(data));
            else return;
            onAnswer(streamed);
            live = true;
          },
          // Proxies end streams as a matter of course. A poll finds out whether the server is gone.
          onError() {
            live = false;
          },
        });
      }

      async function poll(first?: boolean): Promise<void> {
        stream();
        const before = streamed;
        const isWanted = (): boolean => !stopped && streamed === before;
        try {
          if (!live && (first || whileHidden || !globalThis.document?.hidden)) {
            const answer = await fetchFlags({ ...connection, ...query });
            if (isWanted()) onAnswer(answer);
          }
          slowdown = 1;
        } catch (error) {
          slowdown = Math.min(slowdown * 2, SLOWEST_POLL);
          if (isWanted()) onError(error as Error);
        }
        if (!stopped) timer = setTimeout(poll, pollMs * slowdown);
      }

      stream();
      let timer = setTimeout(poll, stopStream ? FIRST_POLL_MS : 0, true);
      return () => {
        if (secondary && stopStream && !stopped) spareIsTaken = false;
        stopped = true;
        clearTimeout(timer);
        stopStream?.();
      };
    },

    async report(usage) {
      // What was sent leaves the list, so that only the rest comes again after a failure.
      while (usage.length > 0) {
        await post("usage", {}, { app, environment, flags: usage.slice(0, FLAGS_PER_REPORT) }).catch(
          (error: unknown) => {
            if (isPassing(error)) throw error;
          },
        );
        usage.splice(0, FLAGS_PER_REPORT);
      }
    },
  };
}
