import type { FlagStorage } from "./stored-snapshot";

/** Keeps flags in a file that only its owner can read, since rules may list users. */
export function fileStorage(path: string): FlagStorage {
  // Not imported, so that this entry point still bundles for a browser.
  const fs = process.getBuiltinModule("node:fs");
  const folder = process.getBuiltinModule("node:path").dirname(path);
  return {
    read: () => (fs.existsSync(path) ? fs.readFileSync(path, "utf8") : undefined),
    async write(text) {
      const temporary = `${path}.${crypto.randomUUID()}.tmp`;
      await fs.promises.mkdir(folder, { recursive: true });
      try {
        await fs.promises.writeFile(temporary, text, { mode: 0o600, flush: true });
        await fs.promises.rename(temporary, path);
      } finally {
        await fs.promises.rm(temporary, { force: true });
      }
    },
  };
}
