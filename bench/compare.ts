import { setTimeout as sleep } from "node:timers/promises";
import { startFlagyard } from "./flagyard";
import { figure, megabytesOf, milliseconds, printTable, verdict } from "./measure";
import { startUnleash } from "./peers/unleash";
import type { Postgres } from "./postgres";
import { measureChecks } from "./rows/in-process";
import { STREAMS, timeToStreams, timeToUnleashApi } from "./rows/propagation";
import { printThroughput } from "./rows/throughput";
import type { Server } from "./server";
import { workload } from "./workload";

/** Unleash's caches take this long to show an import. */
const SETTLE_MS = 5_000;

function timeImport(server: Server, path: string, body: object): Promise<number> {
  return milliseconds(async () => (await server.api("POST", path, body)).text());
}

function row(
  work: string,
  unit: string,
  ours: number,
  peer: number,
  target: number,
  peerText = figure(peer, unit),
): string[] {
  const ratio = peer / ours;
  return [work, figure(ours, unit), peerText, `${ratio.toFixed(1)}×`, verdict(`${target}×`, ratio >= target)];
}

export async function compareWithLimit(postgres: Postgres): Promise<void> {
  console.log("Measuring Flagyard and a bare server…");
  const flagyard = await startFlagyard(await postgres.create("beside_limit"));
  await timeImport(flagyard, "/api/import", workload());
  await printThroughput(flagyard);
  await flagyard.stop();
}

/** Only one server works at a time, so that none takes processor time from another. */
export async function compareWithPeers(postgres: Postgres): Promise<void> {
  console.log("Measuring Flagyard, a bare server and Unleash…");
  const data = workload();
  const database = await postgres.create("flagyard");
  const flagyard = await startFlagyard(database);
  const importMs = await timeImport(flagyard, "/api/import", data);
  const unleash = await startUnleash(await postgres.create("unleash"));
  const peerImportMs = await timeImport(unleash, "/api/admin/features-batch/import", {
    project: "default",
    environment: "development",
    data,
  });
  await sleep(SETTLE_MS);
  await printThroughput(flagyard, unleash);
  const [megabytes, peerMegabytes] = [megabytesOf(flagyard.pid), megabytesOf(unleash.pid)];
  const peerDelay = await timeToUnleashApi(unleash);
  await unleash.stop();

  const checks = await measureChecks(flagyard);
  const replica = await startFlagyard(database);
  const toServers = await timeToStreams(flagyard, replica, "servers");
  const toBrowsers = await timeToStreams(flagyard, replica, "browsers");
  await Promise.all([flagyard.stop(), replica.stop()]);

  const libraries = checks.peers.map(([name, time]) => `${name} ${figure(time, " ns")}`).join(", ");
  const streams = figure(STREAMS, "");
  printTable([
    ["work", "Flagyard", "peer", "ratio", "target"],
    row(
      "one rollout check in process",
      " ns",
      checks.ours,
      Math.min(...checks.peers.map(([, time]) => time)),
      3,
      libraries,
    ),
    row(`a save to the last of ${streams} server streams`, " ms", toServers, peerDelay, 10),
    row(`a save to the last of ${streams} browser streams`, " ms", toBrowsers, peerDelay, 10),
    row("import of 1,000 flags", " ms", importMs, peerImportMs, 10),
    row("server memory after that load", " MB", megabytes, peerMegabytes, 1),
  ]);
}
