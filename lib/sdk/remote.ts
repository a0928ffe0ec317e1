import { followStream } from "./follow-stream";
import { request } from "./request";
import type { FlagAnswer, FlagChange, FlagFeed, FlagQuery } from "./types";

export interface Connection {
  /** The server, or a proxy to it. By default the page's own origin. */
  url?: string;
  token?: string;
  /** Keep the stream open in a hidden tab, which otherwise catches up when it is shown. */
  whileHidden?: boolean;
}

const FETCH_TIMEOUT_MS = 5_000;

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
  const outdated = new Set([...removed, ...flags.map(({ key }) => key)]);
  return { ...answer, revision, flags: [...answer.flags.filter(({ key }) => !outdated.has(key)), ...flags] };
}

/** Follows a server's stream. Each connection starts with a complete answer, which is how it catches up. */
export function remoteFeed(connection: Connection): FlagFeed {
  return {
    watch(query, onAnswer, onError) {
      let answer: FlagAnswer | undefined;
      return followStream(address(connection, "flags/stream", query), {
        headers: headersOf(connection),
        whileHidden: connection.whileHidden,
        onError,
        onEvent(name, data) {
          if (name === "flags") answer = JSON.parse(data) as FlagAnswer;
          else if (name === "change" && answer) answer = withChange(answer, JSON.parse(data));
          else return;
          onAnswer(answer);
        },
      });
    },
  };
}
