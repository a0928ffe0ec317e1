import { z } from "zod";
import { FILE_LIMITS } from "@/lib/engine/files/limits";
import { EXPORT_SYNTAXES, exportWarning } from "@/lib/formats/export/write-export";
import { exportFile } from "@/lib/service/files/export-file";
import { importFile } from "@/lib/service/files/import-file";
import { exportHistory } from "@/lib/service/history/export-history";
import { historyQuerySchema } from "@/lib/service/history/history-query";
import { download } from "../download";
import { type Route, route } from "../route";
import { SAVE_ERRORS, savedSchema } from "../schemas/changes";

// Strict, so that a misspelt `dryRun` cannot save.
const importQuery = z.strictObject({
  dryRun: z.stringbool().optional(),
  projectsAsTeams: z.stringbool().optional().describe("For an Unleash file: each project owns its flags."),
  digest: z.string().optional(),
  comment: z.string().optional(),
  emergency: z.string().optional(),
  environment: z.string().optional(),
});

const exportQuery = historyQuerySchema
  .omit({ before: true, limit: true })
  .extend({ format: z.enum([...EXPORT_SYNTAXES, "configmap", "csv"]).default("json") });

const DOWNLOADS = {
  json: ["application/json", "flagyard-export.json"],
  yaml: ["application/yaml", "flagyard-export.yaml"],
  configmap: ["application/yaml", "feature-flag-overrides.yaml"],
  csv: ["text/csv", "flagyard-history.csv"],
} as const;

const tag = "Import and export";
const keys = z.array(z.string());

export const fileRoutes: Route[] = [
  route({
    method: "POST",
    path: "/api/import",
    tag,
    summary: "Import a file",
    description: "The file is the body, and its format is detected. It is saved as one revision.",
    access: "write",
    query: importQuery,
    lane: "files",
    body: { maxBytes: FILE_LIMITS.bytes },
    response: savedSchema.extend({
      created: keys,
      updated: keys,
      skipped: keys,
      warnings: z.array(z.string()),
    }),
    errors: SAVE_ERRORS,
    handle: ({ context, body, query }) => importFile(context, body, query),
  }),
  route({
    method: "GET",
    path: "/api/export",
    tag,
    summary: "Export everything but users and secrets",
    description:
      "`configmap` is one environment's overrides, or one workspace's. `csv` is the history, with its filters. The header `Flagyard-Warning` tells of running rollouts and experiments, which are left out.",
    access: "read",
    lane: "files",
    query: exportQuery,
    response: "application/json",
    async handle({ context, query: { format, ...filter } }) {
      const [type, name] = DOWNLOADS[format];
      const body =
        format === "csv" ? exportHistory(context, filter) : await exportFile(context, format, filter);
      const isWhole = format === "json" || format === "yaml";
      return download(type, name, body, isWhole ? exportWarning(context.service.cache.get()) : undefined);
    },
  }),
];
