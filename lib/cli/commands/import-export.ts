import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { buffer } from "node:stream/consumers";
import { withFile } from "@/lib/engine/files/with-file";
import { FlagyardError, isFlagyardError } from "@/lib/engine/model/errors";
import type { Imported } from "@/lib/formats/import-result";
import type { ImportPreview } from "@/lib/service/files/import-file";
import { connectToServer } from "../backend/server-connection";
import type { SaveOptions, ServerOptions } from "../options";
import { writeResult } from "../output/write-result";
import { reviewAndSave } from "../review-and-save";

interface Options extends ServerOptions {
  format?: string;
  projectsAsTeams?: boolean;
  query?: [string, string][];
}

const FORMAT_OF_ENDING = new Map([
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".csv", "csv"],
]);

function queryOf(
  { query = [], format }: Options,
  environment: string | undefined,
): Record<string, string | undefined> {
  const own = query.find(([name]) => ["dryRun", "digest", "comment"].includes(name));
  if (own)
    throw new FlagyardError("invalid", `--query cannot set ${own[0]}, which has an option of its own.`);
  return { format, environment, ...Object.fromEntries(query) };
}

export async function importFile(path: string, options: Options & SaveOptions): Promise<void> {
  const server = connectToServer(options);
  const query = {
    ...(options.projectsAsTeams && { projectsAsTeams: "true" }),
    ...queryOf(options, server.environment),
  };
  const body = path === "-" ? await buffer(process.stdin) : await withFile(path, () => readFile(path));
  const preview = await server
    .json<ImportPreview>("/api/import", { body, query: { ...query, dryRun: "true" } })
    .catch((error) => {
      const isAboutFile = isFlagyardError(error) && error.message.startsWith("Line ");
      throw isAboutFile ? new FlagyardError(error.code, `${path}: ${error.message}`, error.details) : error;
    });
  await reviewAndSave(
    {
      location: { type: "server", url: server.url },
      preview,
      warnings: [],
      save: (agreed) =>
        server.json<Imported>("/api/import", { body, query: { ...query, ...agreed }, writes: true }),
    },
    options,
  );
}

export async function exportFile(options: Options & { output?: string }): Promise<void> {
  const server = connectToServer(options);
  const format = options.format ?? FORMAT_OF_ENDING.get(extname(options.output ?? "").toLowerCase());
  const query = queryOf({ ...options, format }, server.environment);
  await writeResult(await server.text("/api/export", { query }), options.output);
}
