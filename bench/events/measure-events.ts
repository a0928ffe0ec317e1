import { setTimeout as sleep } from "node:timers/promises";
import postgresClient from "postgres";
import type { EventBatch } from "@/lib/engine/model/studies";
import { startFlagyard } from "../flagyard";
import { figure, milliseconds, printTable } from "../measure";
import type { Postgres } from "../postgres";
import type { Server } from "../server";
import { send } from "../stalls/send";
import { startStudies, Traffic } from "./traffic";

const SENDERS = 4;
const LOAD_MS = 10_000;
const POLL_GAP_MS = 5;
const UNITS = 1_000_000;

/** Polls until `work` is over. No pause of the server's event loop can be much longer than the longest poll. */
async function pollsDuring(server: Server, work: Promise<unknown>): Promise<string[]> {
  const over = work.then(() => true);
  const poll = (): Promise<void> =>
    send(server, "GET", "/api/client/features", { token: server.tokens.backend });
  const times: number[] = [];
  do times.push(await milliseconds(poll));
  while (!(await Promise.race([over, sleep(POLL_GAP_MS, false)])));
  times.sort((a, b) => a - b);
  return [0.5, 0.99, 1].map((share) => figure(times[Math.ceil(share * times.length) - 1] ?? 0, " ms"));
}

/** Gives the events acknowledged in a second. */
async function sendWhile(server: Server, goesOn: () => boolean, next: () => EventBatch): Promise<string> {
  let events = 0;
  async function sender(): Promise<void> {
    while (goesOn()) {
      const batch = next();
      const body = Buffer.from(JSON.stringify(batch));
      await send(server, "POST", "/api/sdk/events", { body, status: 202, token: server.tokens.backend });
      events += (batch.exposures?.length ?? 0) + (batch.outcomes?.length ?? 0);
    }
  }
  const ms = await milliseconds(() => Promise.all(Array.from({ length: SENDERS }, sender)));
  return figure((events / ms) * 1000, " events/s");
}

export async function measureEvents(postgres: Postgres): Promise<void> {
  console.log("Measuring events, on a rollout and an experiment with three metrics each…");
  const database = await postgres.create("events");
  const server = await startFlagyard(database);
  const experiment = await startStudies(server);
  const traffic = new Traffic();
  const rows = [["work", "result", "median poll", "99th percentile", "longest"]];
  async function measure(name: string, work: Promise<string>): Promise<void> {
    const polls = await pollsDuring(server, work);
    rows.push([name, await work, ...polls]);
  }
  function mixed(events: number): Promise<string> {
    const end = performance.now() + LOAD_MS;
    return sendWhile(
      server,
      () => performance.now() < end,
      () => traffic.mixed(events),
    );
  }
  async function look(): Promise<string> {
    const start = performance.now();
    const { variants } = await (await server.api("GET", `/api/experiments/${experiment}`)).json();
    const units = variants[0].units + variants[1].units;
    if (units !== traffic.users) throw new Error(`${traffic.users} units were sent, but ${units} counted.`);
    return figure(performance.now() - start, " ms");
  }

  await measure("nothing", sleep(1_000, ""));
  for (const events of [100, 1_000, 10_000])
    await measure(`mixed, in batches of ${figure(events, "")}`, mixed(events));
  const newcomers = (): EventBatch => traffic.newcomers(Math.min(5_000, UNITS - traffic.users));
  await measure(
    "new units, up to a million",
    sendWhile(server, () => traffic.users < UNITS, newcomers),
  );
  await measure("a look at the million", look());
  await measure("mixed, in batches of 1,000, among the million", mixed(1_000));

  const sql = postgresClient(database);
  const [size] = await sql`select pg_total_relation_size('study_units') / count(*) as bytes from study_units`;
  await Promise.all([sql.end(), server.stop()]);
  printTable(rows);
  console.log(`${size?.bytes} bytes for each unit of each study, with its index and dead rows.`);
}
