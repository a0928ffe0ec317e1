import { z } from "zod";
import { environmentFor } from "@/lib/auth/environment-for";
import { authorise } from "@/lib/auth/permissions";
import { toPreview } from "@/lib/engine/plan/preview";
import { batchSchema } from "@/lib/engine/schema/operations";
import { detectFormat } from "@/lib/formats/detect-format";
import { readDocument } from "@/lib/formats/document/read-document";
import type { Translation } from "@/lib/formats/import-format";
import { type Imported, type ImportPreview, summarise } from "@/lib/formats/import-result";
import type { Context } from "./context";
import { parse } from "./parse";
import { commit } from "./write/commit";
import { planFor } from "./write/plan-for";

const optionsSchema = batchSchema.omit({ operations: true }).extend({ dryRun: z.boolean().optional() });

/** Saves a file of any known format as one revision or, on a dry run, says what that would do. */
export async function importFile(
  context: Context,
  bytes: Uint8Array,
  options: z.input<typeof optionsSchema> = {},
): Promise<Imported | ImportPreview> {
  authorise(context.actor, "write");
  const { dryRun, environment, digest, comment } = parse(optionsSchema, options);
  const document = readDocument(bytes);
  const { name: format, description, read } = detectFormat(document);
  const translate = read(document, environment);

  if (dryRun) {
    const snapshot = context.service.cache.forPlanning(environmentFor(context.actor, environment));
    const translation = translate(snapshot);
    const preview = toPreview(snapshot, planFor(context, snapshot, translation.operations));
    return { ...summarise(translation, preview.changes), format, revision: snapshot.revision, ...preview };
  }

  let translation: Translation = { operations: [], flags: [], warnings: [] };
  const { revision, changes } = await commit(context, {
    environment,
    digest,
    comment: comment || `Import ${description}`,
    operations: (snapshot) => {
      translation = translate(snapshot);
      return translation.operations;
    },
  });
  return { ...summarise(translation, changes), format, revision, changes };
}
