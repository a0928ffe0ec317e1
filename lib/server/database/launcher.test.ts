import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { query } from "@/test/database";
import { postmasterPid, tempFolder } from "@/test/machine";
import { openDatabase } from "./open-database";

async function open(dataDir: string) {
  const database = await openDatabase({ dataDir, databaseUrl: undefined }, pino({ level: "silent" }));
  onTestFinished(database.close);
  return database;
}

function keepOnPath(...tools: string[]) {
  const folder = tempFolder();
  for (const tool of tools)
    symlinkSync(String(spawnSync("sh", ["-c", `command -v ${tool}`]).stdout).trim(), join(folder, tool));
  vi.stubEnv("PATH", folder);
}

describe.runIf(process.platform === "linux" && process.getuid?.() === 0)(
  "as root, in a private folder",
  () => {
    afterEach(() => void vi.unstubAllEnvs());

    test("PostgreSQL runs as another user", async () => {
      const dataDir = tempFolder();
      await open(dataDir);
      expect(readFileSync(`/proc/${postmasterPid(dataDir)}/status`, "utf8")).toMatch(
        /^Uid:(\s+[1-9]\d*){4}$/m,
      );
    });

    test.runIf(spawnSync("unshare", ["--user", "true"]).status === 0)(
      "without setpriv a user namespace serves the same data",
      async () => {
        const dataDir = tempFolder();
        const first = await open(dataDir);
        await query(first.url, "create table kept as select 1 as one");
        await first.close();
        keepOnPath("unshare");
        expect(await query((await open(dataDir)).url, "table kept")).toEqual([{ one: 1 }]);
      },
    );

    test("with no way left, the error says what to do", async () => {
      keepOnPath();
      await expect(open(tempFolder())).rejects.toThrow(/does not run as root.*ordinary user.*DATABASE_URL/);
    });
  },
);
