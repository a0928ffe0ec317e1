import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { medianOf } from "../measure";
import { backendHeaders, type Server } from "../server";
import { FLAG_COUNT } from "../workload";

const CONNECTIONS = 32;
const SECONDS = 4;
const RUNS = 5;

/** Successful answers a second: the median of a few runs, after one that warms the server up. */
async function load(
  url: string,
  headers: Record<string, string>,
  status: number,
  mode = "",
): Promise<number> {
  const probe = await fetch(url, { headers });
  if (probe.status !== status) throw new Error(`${url} answered ${probe.status}, not ${status}.`);
  const flags = Object.entries(headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]);
  const args = [
    "-t1",
    `-c${CONNECTIONS}`,
    `-d${SECONDS}s`,
    "-s",
    join(import.meta.dirname, "wrk.lua"),
    ...flags,
    url,
    "--",
    mode,
  ];
  const run = async (): Promise<number> =>
    Number(/^rate (\S+)/m.exec((await promisify(execFile)("wrk", args)).stdout)?.[1]);
  await run();
  return medianOf(RUNS, run);
}

export interface Throughput {
  unchanged: number;
  definitions: number;
  definitionBytes: number;
  browser: number;
  /** What a few browsers were told, so that two servers can be seen to do the same work. */
  answers: string;
}

export async function measureThroughput(server: Server): Promise<Throughput> {
  const features = `${server.url}/api/client/features`;
  const backend = backendHeaders(server);
  const response = await fetch(features, { headers: { ...backend, "Accept-Encoding": "identity" } });
  const text = await response.text();
  if (JSON.parse(text).features.length !== FLAG_COUNT)
    throw new Error(`${server.url} lacks some of the flags.`);
  const frontend = `${server.url}/api/frontend?userId=`;
  const headers = { Authorization: server.tokens.frontend };
  const onFor = async (user: number): Promise<string[]> => {
    const { toggles }: { toggles: { name: string }[] } = await (
      await fetch(frontend + user, { headers })
    ).json();
    return toggles.map(({ name }) => name).sort();
  };
  return {
    unchanged: await load(
      features,
      { ...backend, "If-None-Match": response.headers.get("etag") ?? "", "Cache-Control": "max-age=0" },
      304,
    ),
    definitions: await load(features, backend, 200),
    definitionBytes: text.length,
    browser: await load(frontend, headers, 200, "users"),
    answers: String(await Promise.all([1, 2, 3].map(onFor))),
  };
}
