import { installAndBuild } from "./steps/build.js";

await installAndBuild();
