import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleOptions } from "../steps/bundle-options.js";
import { COMMAND, DEPENDENCIES } from "./manifest.js";

/**
 * No entry point imports the command, so it is in no app's bundle. Its libraries are compiled in, since they
 * would add 10 MB to every install. Returns the files that went into it.
 * @type {(folder: string) => Promise<string[]>}
 */
export async function writeCommand(folder) {
  const { build } = await import("esbuild");
  const { metafile } = await build({
    ...bundleOptions,
    entryPoints: ["lib/cli/sdk-main.ts"],
    outdir: join(folder, "dist/cli"),
    external: DEPENDENCIES,
    minifyWhitespace: true,
    metafile: true,
  });
  writeFileSync(join(folder, COMMAND), '#!/usr/bin/env node\nimport "./sdk-main.js";\n', { mode: 0o755 });
  return Object.keys(metafile.inputs);
}
