import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** Installs packages into a folder of their own, outside the project, unless they are there. Returns the folder. */
export function installPeer(name: string, packages: Record<string, string>): string {
  const folder = join(process.env.FLAGYARD_PEERS_DIR ?? join(homedir(), ".cache", "flagyard-peers"), name);
  if (existsSync(join(folder, "node_modules", ".package-lock.json"))) return folder;
  console.log(`Installing ${Object.keys(packages).join(", ")} into ${folder}…`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, dependencies: packages }));
  // Without scripts, one of which would report the install.
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd: folder,
    stdio: "inherit",
  });
  return folder;
}
