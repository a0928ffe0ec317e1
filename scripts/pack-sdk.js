// Writes the flagyard-sdk tarball into the checkout, or into the folder that is named.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { writeDeclarations } from "./pack-sdk/declarations.js";
import { writeManifest } from "./pack-sdk/manifest.js";
import { writeModules } from "./pack-sdk/modules.js";
import { install } from "./steps/install.js";
import { fail, root, succeeds } from "./steps/run.js";

const destination = resolve(process.argv[2] ?? root);
const folder = mkdtempSync(join(tmpdir(), "flagyard-sdk-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

install({ dev: true });
await writeModules(folder);
writeDeclarations(folder);
writeManifest(folder);
mkdirSync(destination, { recursive: true });
if (!succeeds("npm", ["pack", folder, "--pack-destination", destination, "--loglevel=warn"]))
  fail("The SDK could not be packed.");
