import { existsSync, realpathSync } from "node:fs";
import { openBackend } from "../backend/open-backend";
import type { BackendOptions } from "../options";
import { count, someNames } from "../output/words";
import { note, print, printJson } from "../terminal";
import type { Problem } from "./fail-on";
import { type Findings, type KeyUses, toFindings } from "./findings";
import { scanPaths } from "./scan-paths";

interface ScanOptions extends BackendOptions {
  failOn: Problem[];
  exclude?: string[];
  uses?: boolean;
}

/** Not 1, which says that the scan itself failed. */
const FOUND_PROBLEMS = 2;

function linesOf(items: readonly KeyUses[], describe: (item: KeyUses) => string): string[] {
  return items.flatMap((item) => item.uses.map(({ file, line }) => `${file}:${line}: ${describe(item)}`));
}

function describe({ used, required, unknown, archived, unused }: Findings, withUses = false): string[] {
  return [
    ...linesOf(withUses ? used : [], ({ key }) => key),
    ...linesOf(
      unknown,
      ({ key, suggestion }) => `Unknown flag '${key}'.${suggestion ? ` Did you mean '${suggestion}'?` : ""}`,
    ),
    ...linesOf(archived, ({ key }) => `'${key}' is archived, so it reads off.`),
    ...unused.map((key) => `Unused flag '${key}'.`),
    `${used.length + required.length} in use, ${unused.length} unused, ${unknown.length} unknown, ${archived.length} archived.`,
  ];
}

export async function scan(paths: readonly string[], options: ScanOptions): Promise<void> {
  const { location, snapshot } = await openBackend(options);
  const { flags } = await snapshot();
  const own = location.type === "local" ? [location.registry, location.state] : [];
  const { files, places, skipped } = await scanPaths(paths.length > 0 ? paths : ["."], {
    known: flags,
    exclude: options.exclude ?? [],
    ownFiles: own.filter(existsSync).map((path) => realpathSync(path)),
  });
  const findings = toFindings(places, flags);
  const failed = options.failOn.filter((problem) => findings[problem].length > 0);

  note(`Scanned ${count(files, "file")}`);
  if (skipped.length > 0)
    note(`Skipped ${someNames(skipped.map(({ file, reason }) => `${file}: ${reason}`))}`);
  if (options.json) printJson({ files, failed, ...findings, skipped });
  else print(describe(findings, options.uses));
  if (failed.length > 0) process.exitCode = FOUND_PROBLEMS;
}
