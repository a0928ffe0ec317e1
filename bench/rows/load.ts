import { execFile } from "node:child_process";
import { type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { median } from "../measure";

const CONNECTIONS = 32;
const SECONDS = Number(process.env.BENCH_SECONDS ?? 2);
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const USERS_PER_RUN = 1_000_000;

/** In a path or body, wrk.lua puts a new user's id here. */
export const NEXT_USER = "NEXT_USER_";

export interface Load {
  url: string;
  headers: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
}

export interface Sample {
  status: number;
  /** Names and values in turn, as they were sent. */
  rawHeaders: string[];
  etag: string;
  bytes: Buffer;
}

const methodOf = ({ body }: Load): string => (body === undefined ? "GET" : "POST");

/** One answer, untouched: `fetch` would ask for compression and undo it. */
export async function sample(load: Load, status = 200): Promise<Sample> {
  const { url, headers, body } = load;
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    request(url, { method: methodOf(load), headers }, resolve)
      .on("error", reject)
      .end(body),
  );
  if (response.statusCode !== status)
    throw new Error(`${url} answered ${response.statusCode}, not ${status}.`);
  const {
    rawHeaders,
    headers: { etag = "" },
  } = response;
  return { status, rawHeaders, etag, bytes: await buffer(response) };
}

let runs = 0;

async function run(load: Load): Promise<number> {
  const { stdout } = await promisify(execFile)("wrk", [
    ...["-t1", `-c${CONNECTIONS}`, `-d${SECONDS}s`, "-s", join(import.meta.dirname, "wrk.lua")],
    ...Object.entries(load.headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]),
    ...[load.url, "--", methodOf(load), String(runs++ * USERS_PER_RUN)],
    ...(load.body === undefined ? [] : [load.body]),
  ]);
  const rate = Number(/^rate (\S+)/m.exec(stdout)?.[1]);
  if (!(rate > 0)) throw new Error(`${load.url} gave no successful answer:\n${stdout}`);
  return rate;
}

/** Each side's median of successful answers a second. The sides take turns, so that noise hits them all. */
export async function ratesOf(loads: readonly Load[]): Promise<number[]> {
  const sides = loads.map((load) => ({ load, rates: [] as number[] }));
  for (const warmUp of loads) await run(warmUp);
  for (let round = 0; round < ROUNDS; round++)
    for (const { load, rates } of round % 2 ? sides.toReversed() : sides) rates.push(await run(load));
  return sides.map(({ rates }) => median(rates));
}
