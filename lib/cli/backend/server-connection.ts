import { systemErrorCode } from "@/lib/engine/files/system-error";
import { type ErrorBody, FlagyardError } from "@/lib/engine/model/errors";
import type { ServerOptions } from "../options";
import { note } from "../terminal";
import { readTokens } from "./read-tokens";

const TIMEOUT_SECONDS = 60;

interface Call {
  query?: Record<string, string | undefined>;
  /** Makes it a POST. Bytes go as they are, anything else as JSON. */
  body?: object;
  /** A failure to hear the answer then leaves open whether it was saved. */
  writes?: boolean;
}

export interface ServerConnection {
  url: string;
  /** Undefined leaves the choice to the token and the server. */
  environment: string | undefined;
  text(path: string, call?: Call): Promise<string>;
  json<Answer>(path: string, call?: Call): Promise<Answer>;
}

function readUrl(given: string | undefined): string {
  if (!given)
    throw new FlagyardError("invalid", "This needs a server. Give its address with --url or FLAGYARD_URL.");
  // The message leaves the address out, which might hold a password.
  if (!/^https?:\/\/[^?#@]+$/i.test(given.trim()) || !URL.canParse(given))
    throw new FlagyardError("invalid", "The server's address must look like http://127.0.0.1:3000.");
  return new URL(given).href.replace(/(\/api)?\/*$/, "");
}

function parseJson<Value>(text: string): Value | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}

function unreachable(url: string, error: unknown, writes = false): FlagyardError {
  const { name, message, cause } = error as Error;
  const why =
    name === "TimeoutError"
      ? `no answer in ${TIMEOUT_SECONDS} seconds`
      : (systemErrorCode(cause) ?? (cause instanceof Error ? cause.message : message));
  const doubt = writes && why !== "ECONNREFUSED" ? " The change may have been saved: check the history." : "";
  return new FlagyardError("unavailable", `The server at ${url} cannot be reached (${why}).${doubt}`);
}

/** The HTTP API of the server that the options or the variables name. */
export function connectToServer(options: ServerOptions): ServerConnection {
  const url = readUrl(options.url ?? process.env.FLAGYARD_URL);
  const tokens = readTokens(url);
  note(`Using the server at ${url}`);
  const notFlagyard = (answer: string): FlagyardError =>
    new FlagyardError(
      "unavailable",
      `${url} answered ${answer}, which is not Flagyard's answer. Check the address.`,
    );

  function refusal({ status, headers }: Response, text: string, tokenName: string): FlagyardError {
    const error = parseJson<{ error?: ErrorBody }>(text)?.error;
    const target = headers.get("Location");
    if (!error?.message)
      return notFlagyard(target ? `with a redirect to ${target}` : `with status ${status}`);
    const hint = status === 401 || status === 403 ? ` The token came from ${tokenName}.` : "";
    return new FlagyardError(error.code, error.message + hint, error.details);
  }

  async function text(path: string, call: Call = {}, token = tokens.main): Promise<string> {
    const { query = {}, body, writes } = call;
    const address = new URL(url + path);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) address.searchParams.set(name, value);
    const isFile = body instanceof Uint8Array;
    const [response, answer] = await fetch(address, {
      method: body ? "POST" : "GET",
      headers: {
        Authorization: `Bearer ${token.secret}`,
        "Content-Type": isFile ? "application/octet-stream" : "application/json",
      },
      body: isFile ? new Uint8Array(body) : JSON.stringify(body),
      // Following one would turn a POST into a GET.
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
    })
      .then(async (response) => [response, await response.text()] as const)
      .catch((error) => Promise.reject(unreachable(url, error, writes)));
    if (response.status === 401 && !body && tokens.app && token !== tokens.app)
      return text(path, call, tokens.app);
    if (!response.ok) throw refusal(response, answer, token.name);
    const waiting =
      response.status === 202 && parseJson<{ message: string; request: { path: string } }>(answer);
    if (waiting)
      throw new FlagyardError(
        "deferred",
        `${waiting.message} See ${url}${waiting.request.path}`,
        waiting.request,
      );
    if (response.headers.get("Content-Type")?.startsWith("text/html")) throw notFlagyard("with a web page");
    const warning = response.headers.get("Flagyard-Warning");
    if (warning) note(`Warning: ${warning}`);
    return answer;
  }

  return {
    url,
    environment: options.environment ?? (process.env.FLAGYARD_ENVIRONMENT || tokens.app?.environment),
    text,
    async json<Answer>(path: string, call?: Call) {
      const answer = parseJson<Answer>(await text(path, call));
      if (answer === undefined) throw notFlagyard("with something other than JSON");
      return answer;
    },
  };
}
