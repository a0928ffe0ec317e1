import { get, type IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { medianOf, milliseconds } from "../measure";
import { backendHeaders, type Server } from "../server";
import { flagName } from "../workload";

export const STREAMS = 1_000;
const SAVES = 21;
const LOOK_MS = 5;
const LIMIT_MS = 60_000;
const FLAG = flagName(1);

/** Uneven, so that saves do not fall in step with a server's timer. */
const pause = (index: number): Promise<void> => sleep(200 + ((index * 377) % 1000));

/** From sending a save until Unleash's own client API shows it. */
export function timeToUnleashApi(unleash: Server): Promise<number> {
  const headers = backendHeaders(unleash);
  let etag = "";
  async function shows(enabled: boolean): Promise<number | undefined> {
    const response = await fetch(`${unleash.url}/api/client/features`, {
      headers: { ...headers, "If-None-Match": etag },
    });
    const arrived = performance.now();
    if (response.status === 304) return undefined;
    etag = response.headers.get("etag") ?? "";
    const { features }: { features: { name: string; enabled: boolean }[] } = await response.json();
    return features.find(({ name }) => name === FLAG)?.enabled === enabled ? arrived : undefined;
  }
  return medianOf(SAVES, async (index) => {
    const enabled = index % 2 === 0;
    await pause(index);
    const start = performance.now();
    await unleash.api(
      "POST",
      `/api/admin/projects/default/features/${FLAG}/environments/development/${enabled ? "on" : "off"}`,
    );
    for (; performance.now() - start < LIMIT_MS; await sleep(LOOK_MS)) {
      const arrived = await shows(enabled);
      if (arrived) return arrived - start;
    }
    throw new Error("Unleash never showed the save.");
  });
}

/** Resolves once the first event is through. */
export function openStream(url: string, token: string): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    get(url, { headers: { Authorization: token }, agent: false }, (stream) => {
      if (stream.statusCode !== 200) reject(new Error(`${url} answered ${stream.statusCode}.`));
      stream
        .on("error", () => {})
        .on("data", function first(chunk: Buffer) {
          if (chunk.subarray(-2).toString() === "\n\n") resolve(stream.off("data", first));
        });
    }).on("error", reject);
  });
}

/** From sending a save to one replica until the last of the other's streams has it. */
export async function timeToStreams(
  writer: Server,
  replica: Server,
  kind: "servers" | "browsers",
): Promise<number> {
  const streams: IncomingMessage[] = [];
  for (let user = 0; user < STREAMS; user++)
    streams.push(
      await (kind === "servers"
        ? openStream(`${replica.url}/api/sdk/snapshot/stream`, writer.tokens.backend)
        : openStream(
            `${replica.url}/api/sdk/flags/stream?context={"userId":"${user}"}`,
            writer.tokens.frontend,
          )),
    );
  let waiting = 0;
  let allHeard = (): void => {};
  for (const stream of streams)
    stream.on("data", (chunk: Buffer) => chunk.includes(FLAG) && --waiting === 0 && allHeard());
  const time = await medianOf(SAVES, async (index) => {
    await pause(index);
    waiting = STREAMS;
    const heard = new Promise<void>((resolve, reject) => {
      allHeard = resolve;
      setTimeout(() => reject(new Error(`${waiting} streams never had the save.`)), LIMIT_MS).unref();
    });
    return milliseconds(() => Promise.all([writer.api("PATCH", `/api/feature-flags/${FLAG}/toggle`), heard]));
  });
  for (const stream of streams) stream.destroy();
  return time;
}
