// Writes the flagyard-sdk tarball into the checkout, or into the folder that is named.
import { join, resolve } from "node:path";
import { project } from "./pack-sdk/manifest.js";
import { writeTarball } from "./pack-sdk/tarball.js";
import { install } from "./steps/install.js";
import { root } from "./steps/run.js";

const name = `flagyard-sdk-${project.version}.tgz`;
install("build");
await writeTarball(join(resolve(process.argv[2] ?? root), name));
console.log(name);
