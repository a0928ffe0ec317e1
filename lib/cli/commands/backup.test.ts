import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pino from "pino";
import { expect, test } from "vitest";
import { openDatabase } from "@/lib/server/database/open-database";
import { cliIn } from "@/test/cli";
import { createDatabase } from "@/test/database";
import { tempFolder } from "@/test/machine";
import { openTestService } from "@/test/service";
import { addUser, logIn } from "@/test/users";

test("users move from a running embedded database to an external one, and on to a new embedded one", async () => {
  const [folder, dataDir] = [tempFolder(), tempFolder()];
  const flagyard = cliIn(folder, { FLAGYARD_DATA_DIR: dataDir });
  writeFileSync(join(folder, "a.gz"), "not a backup", { mode: 0o644 });
  expect((await flagyard("backup a.gz")).stderr).toContain("There is no database in");
  expect(await flagyard("restore a.gz")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("not a file"),
  });
  expect((await flagyard("restore b.gz")).stderr).toContain("b.gz cannot be read (ENOENT)");
  expect(readdirSync(dataDir)).toEqual([]);

  const database = await openDatabase({ dataDir, databaseUrl: undefined }, pino({ level: "silent" }));
  try {
    const { service, admin } = await openTestService({ DATABASE_URL: database.url });
    await addUser(admin, "lone", "admin");
    expect(await flagyard("backup missing/a.gz")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("missing/a.gz"),
    });
    expect((await flagyard("backup a.gz")).stdout).toBe(
      "Backed up 0 flags, 1 user and 0 revisions to a.gz.\n",
    );
    await service.close();
  } finally {
    await database.close();
  }
  expect(statSync(join(folder, "a.gz")).mode & 0o777).toBe(0o600);
  expect(readdirSync(folder)).toEqual(["a.gz"]);

  const external = { DATABASE_URL: await createDatabase() };
  expect((await flagyard("restore a.gz --dry-run", external)).stdout).toContain("The file is whole");
  expect((await flagyard("restore a.gz", external)).stdout).toContain("Restored 0 flags, 1 user");
  expect(await flagyard("restore a.gz", external)).toMatchObject({ code: 1, stdout: "" });
  expect((await flagyard("restore a.gz --replace", external)).code).toBe(0);
  expect(await logIn((await openTestService(external)).service, "lone@example.test")).toHaveProperty("id");

  const fresh = { FLAGYARD_DATA_DIR: tempFolder() };
  await flagyard("backup b.gz", external);
  await flagyard("restore b.gz", fresh);
  expect(JSON.parse((await flagyard("backup c.gz --json", fresh)).stdout).rows).toMatchObject({
    users: 1,
    sessions: 2,
  });
}, 180_000);
