import { type Flagyard, startFlagyard } from "../flagyard";
import { figure, medianOf, megabytesOf, milliseconds, printTable } from "../measure";
import type { Postgres } from "../postgres";
import { openStream } from "../rows/propagation";
import { flagName } from "../workload";
import { fill } from "./fill";
import { measureFlagsPage } from "./flags-page";

const SAMPLES = 21;

type Figures = [work: string, value: number, unit: string][];

async function measureAt(postgres: Postgres, size: number): Promise<Figures> {
  console.log(`Measuring at ${figure(size, "")} flags…`);
  const database = await postgres.create(`scale_${size}`);
  const first = await startFlagyard(database);
  const { flagsMs, overridesMs } = await fill(first, database, size);
  await first.stop();
  const startedAt = performance.now();
  const server: Flagyard = await startFlagyard(database);
  const startMs = performance.now() - startedAt;
  const megabytes = megabytesOf(server.pid);
  const time = (method: string, path: (index: number) => string): Promise<number> =>
    medianOf(SAMPLES, (index) => milliseconds(async () => (await server.api(method, path(index))).text()));
  const toggle = (index: number): string => `/api/feature-flags/${flagName(index)}/toggle`;

  const stream = await openStream(`${server.url}/api/sdk/snapshot/stream`, server.tokens.backend);
  // An event is written in pieces.
  const wholeEvent = new Promise<string>((resolve) => {
    let text = "";
    stream.on("data", (chunk) => {
      text += chunk;
      if (text.endsWith("\n\n")) resolve(text);
    });
  });
  const [event] = await Promise.all([wholeEvent, server.api("PATCH", toggle(0))]);
  stream.destroy();
  const figures: Figures = [
    ["import the flags", flagsMs, " ms"],
    ["save the workspaces and overrides", overridesMs, " ms"],
    ["start a replica", startMs, " ms"],
    ["its memory", megabytes, " MB"],
    ["save one flag", await time("PATCH", toggle), " ms"],
    ["what an SDK is sent for that", event.length, " B"],
    [
      "all flags for one user",
      await time("GET", (user) => `/api/frontend?userId=${user}&workspace=workspace-${user}`),
      " ms",
    ],
    ["a page of history", await time("GET", () => "/api/revisions"), " ms"],
    [
      "a page of one flag's history",
      await time("GET", (index) => `/api/revisions?flag=${flagName(index)}`),
      " ms",
    ],
    ["a page of workspaces", await time("GET", () => "/api/workspaces?limit=50"), " ms"],
  ];
  const page = await measureFlagsPage(server);
  await server.stop();
  return [
    ...figures,
    ["flags page: first rows", page.firstRows, " ms"],
    ["flags page: a flip", page.flip, " ms"],
    ["flags page: a search keystroke", page.keystroke, " ms"],
  ];
}

export async function measureScale(postgres: Postgres): Promise<void> {
  const small = await measureAt(postgres, 1_000);
  const large = await measureAt(postgres, 10_000);
  printTable([
    ["work", "1,000 flags", "10,000 flags", "growth"],
    ...small.map(([work, value, unit], index) => {
      const grown = large[index]?.[1] ?? Number.NaN;
      return [work, figure(value, unit), figure(grown, unit), `${(grown / value).toFixed(1)}×`];
    }),
  ]);
}
