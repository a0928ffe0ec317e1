import { afterAll } from "vitest";
import { openInFile } from "./open-in-file";

// Files share their helpers' modules, so a hook at the top of a helper would serve only the first file.
afterAll(() => Promise.all(openInFile.splice(0).map((opened) => opened.close())));
