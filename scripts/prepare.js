// npm runs this before packing, for an install from git, and after a plain `npm install`.
import { installAndBuild } from "./steps/build.js";
import { isInstalled } from "./steps/install.js";
import { root } from "./steps/run.js";

const packing = ["pack", "publish"].includes(process.env.npm_command ?? "");
if (packing || isInstalled(root, "build")) await installAndBuild();
