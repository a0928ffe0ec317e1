import { z } from "zod";
import { authorise } from "@/lib/auth/permissions";
import type { Change } from "@/lib/engine/changes";
import { type Preview, toPreview } from "@/lib/engine/plan/preview";
import { batchSchema } from "@/lib/engine/schema/operations";
import { detectFormat } from "@/lib/formats/detect-format";
import { readDocument } from "@/lib/formats/document/read-document";
import type { Translation } from "@/lib/formats/import-format";
import type { Context } from "./context";
import { parse } from "./parse";
import { commit, type Saved } from "./write/commit";
import { planFor } from "./write/plan-for";

const optionsSchema = batchSchema.omit({ operations: true }).extend({ dryRun: z.boolean().optional() });

/** Each flag of the file is in one of the first three lists. */
interface Summary {
  created: string[];
  updated: string[];
  skipped: string[];
  warnings: string[];
}

export type Imported = Summary & Saved & { format: string };
export type ImportPreview = Imported & Preview;

function summarise(
  { flags, warnings }: Omit<Translation, "operations">,
  changes: readonly Change[],
): Summary {
  const created = new Set<string>();
  const changed = new Set<string>();
  for (const change of changes) {
    if ("flag" in change) changed.add(change.flag);
    if (change.type === "definition" && !change.from) created.add(change.flag);
  }
  return {
    created: [...created],
    updated: [...changed].filter((flag) => !created.has(flag)),
    skipped: flags.filter((flag) => !changed.has(flag)),
    warnings,
  };
}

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
  const translate = read(document);

  if (dryRun) {
    const snapshot = context.service.cache.forPlanning(environment);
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
