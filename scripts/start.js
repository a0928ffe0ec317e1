import { installAndBuild } from "./steps/build.js";
import { stopWithParent } from "./steps/stop-with-parent.js";

stopWithParent();
await installAndBuild();
// The server runs in this process, so that signals reach it.
process.argv.splice(2, 0, "start");
await import("../bin/flagyard.js");
