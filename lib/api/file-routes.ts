import { Hono } from "hono";
import { z } from "zod";
import { authorise } from "@/lib/auth/permissions";
import { checkFileSize } from "@/lib/formats/document/read-document";
import { EXPORT_SYNTAXES } from "@/lib/formats/export/write-export";
import type { Service } from "@/lib/service/context";
import { exportFile } from "@/lib/service/export-file";
import { importFile } from "@/lib/service/import-file";
import { parse } from "@/lib/service/parse";
import { type ApiEnv, type ApiRequest, contextOf } from "./request-context";

// Strict, so that a misspelt `dryRun` cannot save.
const importQuery = z.strictObject({
  dryRun: z.stringbool().optional(),
  digest: z.string().optional(),
  comment: z.string().optional(),
  environment: z.string().optional(),
});

const exportQuery = z.object({ format: z.enum(EXPORT_SYNTAXES).default("json") });

async function readUpload(c: ApiRequest): Promise<Uint8Array> {
  checkFileSize(Number(c.req.header("Content-Length") ?? 0));
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of c.env.incoming.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    checkFileSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function fileRoutes(service: Service): Hono<ApiEnv> {
  return new Hono<ApiEnv>()
    .post("/import", async (c) => {
      const context = await contextOf(service, c);
      // Before the body, so that a stranger's upload is never held in memory.
      authorise(context.actor, "write");
      const options = parse(importQuery, c.req.query());
      return c.json(await importFile(context, await readUpload(c), options));
    })
    .get("/export", async (c) => {
      const context = await contextOf(service, c);
      const { format } = parse(exportQuery, c.req.query());
      return c.body(await exportFile(context, format), 200, {
        "Content-Type": `application/${format}; charset=utf-8`,
        "Content-Disposition": `attachment; filename="flagyard-export.${format}"`,
        "Cache-Control": "no-store",
      });
    });
}
