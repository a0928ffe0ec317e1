import { readFileSync, statSync } from "node:fs";
import type { Logger } from "pino";
import { namesWithValue, parseEnvFile } from "@/lib/formats/env-file";

function fingerprint(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${ino}/${size}/${mtimeMs}`;
  } catch {
    return "";
  }
}

/** Gives the names that have a value on this server; the same set until the `.env` file changes. */
export function serverEnvVarsReader(envFile: string, log: Logger): () => ReadonlySet<string> {
  const inherited = namesWithValue(Object.entries(process.env));
  let names: ReadonlySet<string> = new Set(inherited);
  let seen = "";
  return () => {
    const now = fingerprint(envFile);
    if (now === seen) return names;
    seen = now;
    try {
      names = new Set([...inherited, ...(now ? namesWithValue(parseEnvFile(readFileSync(envFile))) : [])]);
    } catch (error) {
      log.warn(`${envFile} could not be read: ${error instanceof Error ? error.message : error}`);
    }
    return names;
  };
}
