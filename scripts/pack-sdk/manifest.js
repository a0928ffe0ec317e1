import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../steps/run.js";
import { entryPoints } from "./sources.js";

export const DEPENDENCIES = ["ipaddr.js", "re2js", "semver"];

/**
 * Writes package.json and the other files that are not code.
 * @type {(folder: string) => void}
 */
export function writeManifest(folder) {
  const { version, engines, dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const exported = entryPoints.map((entry) => [
    `.${entry}`,
    { types: `./dist/sdk${entry}/index.d.ts`, default: `./dist/sdk${entry}/index.js` },
  ]);
  const manifest = {
    name: "flagyard-sdk",
    version,
    description: "Typed feature flags from Flagyard, for Node, React and Next.js",
    type: "module",
    engines,
    sideEffects: false,
    files: ["dist"],
    exports: { ...Object.fromEntries(exported), "./package.json": "./package.json" },
    // Node finds Next's modules only by file name, and Next picks their server versions only without it.
    imports: { "#next/*": { "react-server": "next/*", default: "next/*.js" } },
    dependencies: Object.fromEntries(DEPENDENCIES.map((name) => [name, dependencies[name]])),
    peerDependencies: { next: ">=15", react: ">=18" },
    peerDependenciesMeta: { next: { optional: true }, react: { optional: true } },
  };
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  copyFileSync(join(import.meta.dirname, "README.md"), join(folder, "README.md"));
  // Its SHA-256 is compiled in.
  copyFileSync(join(root, "node_modules/@noble/hashes/LICENSE"), join(folder, "dist/noble-hashes.LICENSE"));
}
