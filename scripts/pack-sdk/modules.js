import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../steps/run.js";
import { DEPENDENCIES } from "./manifest.js";
import { entryFiles, sources, withExtension } from "./sources.js";

/** @type {import("esbuild").Plugin} */
const keepModulesApart = {
  name: "keep-modules-apart",
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, importer, resolveDir }) =>
      importer.startsWith(sources)
        ? { path: withExtension(path, resolveDir), external: true, sideEffects: false }
        : undefined,
    );
    if (build.initialOptions.format === "esm")
      build.onResolve({ filter: /^next\// }, ({ path }) => ({ path: `#${path}`, external: true }));
  },
};

/**
 * next/server throws as it loads where there is no global Request, as in Jest's jsdom.
 * @type {(code: string) => string}
 */
function withNextServerOnDemand(code) {
  return code.replaceAll(
    '= require("next/server");',
    '= new Proxy({}, { get: (_, name) => require("next/server")[name] });',
  );
}

/**
 * One file for each source file: all entry points share one React context, each "use client" stays where it
 * is, and an app's bundler drops whole files that it does not need. Returns the files that went in.
 * @type {(folder: string) => Promise<string[]>}
 */
export async function writeModules(folder) {
  const { build } = await import("esbuild");
  /** @satisfies {import("esbuild").BuildOptions} */
  const options = {
    absWorkingDir: root,
    outbase: sources,
    outdir: join(folder, "dist"),
    bundle: true,
    external: [...DEPENDENCIES, "react", "react-dom", "next"],
    // Any other platform would fix process.env.NODE_ENV or assume Node.
    platform: "neutral",
    format: "esm",
    target: "es2022",
    logLevel: "warning",
  };
  const { metafile } = await build({ ...options, entryPoints: entryFiles, write: false, metafile: true });
  const used = Object.keys(metafile.inputs).filter((path) => path.startsWith("lib/"));
  const apart = { ...options, entryPoints: used, plugins: [keepModulesApart] };
  await build(apart);
  // Bundling turns `const` into `var`, which an app's bundler does not inline. These files can do without it.
  const leaves = used.filter((path) => metafile.inputs[path]?.imports.length === 0);
  await build({ ...options, entryPoints: leaves, bundle: false, external: undefined });
  const commonJs = await build({ ...apart, format: "cjs", outdir: join(folder, "dist/cjs"), write: false });
  for (const { path, text } of commonJs.outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, withNextServerOnDemand(text));
  }
  return Object.keys(metafile.inputs);
}
