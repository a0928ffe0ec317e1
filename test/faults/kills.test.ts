import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { clusterFolder, clusterUrl, readPassword } from "@/lib/server/database/cluster";
import { readPidFile } from "@/lib/server/database/pid-file";
import { query } from "../database";
import { tempFolder } from "../machine";
import { startServer } from "../server";
import { audit } from "./audit";
import { killPostgres } from "./kill-postgres";
import { prepareWriters, WRITERS } from "./writers";

/** `npm run test:faults` sets the mode. */
const KILLS = import.meta.env.MODE === "long" ? 50 : 3;
const ROUND_TIMEOUT_MS = 40_000;

const FAULTS = {
  "the server": {
    failure: "no answer",
    kill: ({ server }) => server.kill(),
    recover: ({ server }) => server.restart(),
  },
  PostgreSQL: {
    failure: 503,
    kill: ({ dataDir, round }) => killPostgres(dataDir, round),
    // Nobody helps: the server starts its database again.
    recover: ({ server, round }) =>
      expect.poll(() => server.output().match(/PostgreSQL is running again/g)?.length).toBe(round),
  },
};

test.for(Object.keys(FAULTS))(
  `${KILLS} kills of %s among batch saves lose none and split none`,
  { timeout: KILLS * ROUND_TIMEOUT_MS },
  async (victim, { annotate }) => {
    const { failure, kill, recover } = FAULTS[victim];
    const dataDir = tempFolder();
    const server = await startServer({ FLAGYARD_DATA_DIR: dataDir });
    onTestFinished(server.stop);
    const databaseUrl = async () =>
      clusterUrl(await readPassword(dataDir), (await readPidFile(clusterFolder(dataDir))).port);
    expect(await query(await databaseUrl(), "show fsync")).toEqual([{ fsync: "on" }]);
    const { acknowledged, write, sent } = await prepareWriters(server);
    const databaseState = async () => (await (await server.api("GET", "/api/ready")).json()).database;
    let stored = 0;

    for (let round = 1; round <= KILLS; round++) {
      const enough = acknowledged.size + 3 * WRITERS.length;
      const writing = WRITERS.map((writer) => write(writer, AbortSignal.timeout(ROUND_TIMEOUT_MS)));
      await expect.poll(() => acknowledged.size).toBeGreaterThan(enough);
      // Spreads the kills over the steps of a save.
      await sleep((round * 7) % 50);
      await kill({ server, dataDir, round });
      expect(await Promise.all(writing)).toEqual(WRITERS.map(() => failure));
      await recover({ server, round });
      await expect.poll(databaseState).toBe("reachable");
      stored = await audit(server, await databaseUrl(), acknowledged);
    }
    await annotate(
      `${sent()} batches sent, ${acknowledged.size} acknowledged, ${stored - acknowledged.size} more saved whole`,
    );
  },
);
