import { z } from "zod";
import { EXPORT_SYNTAXES } from "@/lib/formats/export/write-export";
import { FILE_LIMITS } from "@/lib/formats/limits";
import { exportFile } from "@/lib/service/export-file";
import { importFile } from "@/lib/service/import-file";
import { type Route, route } from "../route";
import { SAVE_ERRORS, savedSchema } from "../schemas/changes";

// Strict, so that a misspelt `dryRun` cannot save.
const importQuery = z.strictObject({
  dryRun: z.stringbool().optional(),
  digest: z.string().optional(),
  comment: z.string().optional(),
  environment: z.string().optional(),
});

const exportQuery = z.object({ format: z.enum(EXPORT_SYNTAXES).default("json") });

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
    body: { maxBytes: FILE_LIMITS.bytes },
    response: savedSchema.extend({
      created: keys,
      updated: keys,
      skipped: keys,
      warnings: z.array(z.unknown()),
    }),
    errors: SAVE_ERRORS,
    handle: ({ context, body, query }) => importFile(context, body, query),
  }),
  route({
    method: "GET",
    path: "/api/export",
    tag,
    summary: "Export everything but users and secrets",
    access: "read",
    query: exportQuery,
    response: "application/json",
    handle: async ({ context, http, query: { format } }) =>
      http.body(await exportFile(context, format), 200, {
        "Content-Type": `application/${format}; charset=utf-8`,
        "Content-Disposition": `attachment; filename="flagyard-export.${format}"`,
        "Cache-Control": "no-store",
      }),
  }),
];
