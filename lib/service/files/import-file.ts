import { z } from "zod";
import { environmentFor } from "@/lib/access/environment-for";
import { previewReach, type ReachPreview } from "@/lib/access/out-of-reach";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { batchSchema } from "@/lib/engine/model/schema/operations";
import { type Preview, toPreview } from "@/lib/engine/plan/preview";
import { warningsOf } from "@/lib/engine/plan/warnings";
import { detectFormat } from "@/lib/formats/detect-format";
import { readDocument } from "@/lib/formats/document/read-document";
import type { Translation } from "@/lib/formats/import-format";
import { type Imported, summarise } from "@/lib/formats/import-result";
import { type BlastRadius, measureBlastRadius } from "../changes/blast-radius";
import type { Context } from "../context";
import { parse } from "../parse";
import { newTeamWarnings } from "../teams/new-teams";
import { commit } from "../write/commit";
import { planBatch } from "../write/plan-for";

export type ImportPreview = Imported & Preview & ReachPreview & { blastRadius: BlastRadius };

const optionsSchema = batchSchema
  .omit({ operations: true })
  .extend({ dryRun: z.boolean().optional(), projectsAsTeams: z.boolean().optional() });

/** Saves a file of any known format as one revision or, on a dry run, says what that would do. */
export async function importFile(
  context: Context,
  bytes: Uint8Array,
  options: z.input<typeof optionsSchema> = {},
): Promise<Imported | ImportPreview> {
  authorise(context.actor, "write");
  const { dryRun, projectsAsTeams, environment, comment, ...terms } = parse(optionsSchema, options);
  const document = readDocument(bytes);
  context.budget?.spendOn(document.value);
  const { name: format, description, read } = detectFormat(document);
  if (projectsAsTeams && format !== "unleash")
    throw new FlagyardError("invalid", `Only an Unleash file has projects, and this is ${description}.`);
  const translate = read(document, environment, { projectsAsTeams });

  if (dryRun) {
    const snapshot = context.service.cache.forPlanning(environmentFor(context.actor, environment));
    const translation = translate(snapshot);
    const { planned, newTeams } = await planBatch(context, context.service.db, snapshot, {
      operations: translation.operations,
      createTeams: true,
    });
    const preview = toPreview(snapshot, planned);
    return {
      ...preview,
      ...previewReach(context.actor, snapshot, planned),
      ...summarise(translation, planned.changes, [...newTeamWarnings(newTeams), ...preview.warnings]),
      format,
      revision: snapshot.revision,
      blastRadius: await measureBlastRadius(context.service, snapshot, planned),
    };
  }

  let translation: Translation = { operations: [], flags: [], warnings: [] };
  const { revision, changes, effects, newTeams } = await commit(context, {
    createTeams: true,
    ...terms,
    environment,
    comment: comment || `Import ${description}`,
    operations: (snapshot) => {
      translation = translate(snapshot);
      return translation.operations;
    },
  });
  const warnings = [...newTeamWarnings(newTeams), ...warningsOf(changes, context.service.cache.get())];
  return { ...summarise(translation, changes, warnings), format, revision, changes, effects };
}
