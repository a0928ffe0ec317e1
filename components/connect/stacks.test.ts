import { spawn } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { hasConnected } from "@/lib/service/connect/has-connected";
import { createToken } from "@/lib/service/tokens/create-token";
import { packageRoot } from "@/lib/system/package-root";
import { setUp } from "@/test/clients/set-up";
import { tempFolder, writeFiles } from "@/test/machine";
import { openTestService, userActor } from "@/test/service";
import { STACKS } from "./stacks";

const root = packageRoot();
const flag = `it's"new"&$HOME`;

// The browser tests build and run these two.
test.each(["next", "react"])("the quick start prints the guide's code for %s", (name) => {
  const page = readFileSync(join(root, "docs/quick-start.md"), "utf8");
  const blanks = { url: "http://localhost:3000", token: "your-token", app: "my-app", flag: "comments" };
  const { install, files } = STACKS[name].setUp(blanks);
  for (const text of [install, ...files.map(({ code }) => code)]) expect(page).toContain(text);
});

test("each script runs as shown, and another replica sees it connect", async () => {
  const { url, admin, databaseUrl } = await setUp([
    { op: "create", flag, definition: { default: true } },
    { op: "create", flag: "limit", definition: { type: "number", fallback: 10 } },
  ]);
  const viewer = (await openTestService({ DATABASE_URL: databaseUrl })).as(userActor("viewer"));
  const app = tempFolder();
  writeFiles(app, { "node_modules/flagyard-sdk/package.json": '{ "type": "module", "main": "index.js" }' });
  const outfile = join(app, "node_modules/flagyard-sdk/index.js");
  await build({
    entryPoints: [join(root, "lib/sdk/index.ts")],
    bundle: true,
    platform: "node",
    format: "esm",
    outfile,
  });
  for (const name of ["unleash-client", "@openfeature"])
    symlinkSync(join(root, "node_modules", name), join(app, "node_modules", name), "junction");

  async function follow([stack, blanks, printed], index) {
    const named = { name: `Ann's "app" ${index}`, type: STACKS[stack].tokenType, environment: "development" };
    const { secret } = await createToken(admin, named);
    expect(await hasConnected(viewer, named)).toBe(false);
    const { files, run } = STACKS[stack].setUp({ url, token: secret, app: named.name, ...blanks });
    const cwd = join(app, String(index));
    writeFiles(cwd, {
      "package.json": "{}",
      ...Object.fromEntries(files.map(({ name, code }) => [name, code])),
    });
    const child = spawn("sh", ["-c", `exec ${run}`], { cwd, env: { PATH: process.env.PATH, TMPDIR: cwd } });
    onTestFinished(() => void child.kill());
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    await expect.poll(() => output).toMatch(printed);
    // Sooner than the 30 seconds after which every use is written.
    await expect.poll(() => hasConnected(viewer, named)).toBe(true);
  }
  await Promise.all(
    [
      ["node", { flag }, /^true\n/],
      ["unleash", { flag }, /^true\n/],
      ["openfeature", { flag }, /^true\n/],
      ["openfeature", { flag: "limit", type: "number" }, /^10\n/],
      ["curl", { flag }, /"is_enabled":true/],
    ].map(follow),
  );
});
