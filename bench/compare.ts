import { setTimeout as sleep } from "node:timers/promises";
import { startFlagyard } from "./flagyard";
import { figure, megabytesOf, milliseconds, printTable } from "./measure";
import { startUnleash } from "./peers/unleash";
import type { Postgres } from "./postgres";
import { measureChecks } from "./rows/in-process";
import { STREAMS, timeToStreams, timeToUnleashApi } from "./rows/propagation";
import { measureThroughput, type Throughput } from "./rows/throughput";
import type { Server } from "./server";
import { workload } from "./workload";

/** Unleash's caches take this long to show an import. */
const SETTLE_MS = 5_000;

async function measureServer(
  server: Server,
  importPath: string,
  body: object,
): Promise<Throughput & { importMs: number; megabytes: number }> {
  const importMs = await milliseconds(async () => (await server.api("POST", importPath, body)).text());
  await sleep(SETTLE_MS);
  const throughput = await measureThroughput(server);
  return { ...throughput, importMs, megabytes: megabytesOf(server.pid) };
}

function row(
  work: string,
  unit: string,
  ours: number,
  peer: number,
  target: number,
  peerText = figure(peer, unit),
): string[] {
  const ratio = unit === "/s" ? ours / peer : peer / ours;
  return [
    work,
    figure(ours, unit),
    peerText,
    `${ratio.toFixed(1)}×`,
    `${target}× ${ratio >= target ? "met" : "MISSED"}`,
  ];
}

/** One server at a time, so that none takes processor time from another. */
export async function compareWithPeers(postgres: Postgres): Promise<void> {
  console.log("Measuring Unleash…");
  const unleash = await startUnleash(await postgres.create("unleash"));
  const data = workload();
  const peer = await measureServer(unleash, "/api/admin/features-batch/import", {
    project: "default",
    environment: "development",
    data,
  });
  const peerDelay = await timeToUnleashApi(unleash);
  await unleash.stop();

  console.log("Measuring Flagyard…");
  const database = await postgres.create("flagyard");
  const flagyard = await startFlagyard(database);
  const ours = await measureServer(flagyard, "/api/import", data);
  if (ours.answers !== peer.answers) throw new Error("The two servers gave the same users different flags.");
  const checks = await measureChecks(flagyard);
  const replica = await startFlagyard(database);
  const toServers = await timeToStreams(flagyard, replica, "servers");
  const toBrowsers = await timeToStreams(flagyard, replica, "browsers");
  await Promise.all([flagyard.stop(), replica.stop()]);

  const sizes = `${figure(ours.definitionBytes / 1000, " kB")}; Unleash ${figure(peer.definitionBytes / 1000, " kB")}`;
  const libraries = checks.peers.map(([name, time]) => `${name} ${figure(time, " ns")}`).join(", ");
  const streams = figure(STREAMS, "");
  printTable([
    ["work", "Flagyard", "peer", "ratio", "target"],
    row("poll answered 304", "/s", ours.unchanged, peer.unchanged, 8),
    row(`full definitions (${sizes})`, "/s", ours.definitions, peer.definitions, 15),
    row("all flags for a browser, a new user each time", "/s", ours.browser, peer.browser, 4),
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
    row("import of 1,000 flags", " ms", ours.importMs, peer.importMs, 10),
    row("server memory after that load", " MB", ours.megabytes, peer.megabytes, 1),
  ]);
}
