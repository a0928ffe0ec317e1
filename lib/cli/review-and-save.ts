import { FlagyardError } from "@/lib/engine/model/errors";
import { describeBlocked } from "@/lib/engine/plan/obstacles";
import type { Plan } from "@/lib/engine/plan/plan";
import { describeTeams } from "@/lib/engine/words/describe-missing";
import type { Agreement, Location, ReceivedPreview, Saved } from "./backend/backend";
import type { SaveOptions } from "./options";
import { planLines } from "./output/plan-lines";
import { planMarkdown } from "./output/plan-markdown";
import { count } from "./output/words";
import { canAsk, confirm, note, print, printJson } from "./terminal";

interface Planned {
  location: Location;
  preview: ReceivedPreview;
  /** The same plan, made here from one environment's snapshot. */
  planHere?(): Plan;
  warnings: readonly string[];
  /** The project's files that `save` also writes. */
  files?: readonly string[];
  save(agreed: Agreement): Promise<Saved>;
}

function withEffects({ preview, planHere, warnings }: Planned): Pick<Planned, "preview" | "warnings"> {
  if (preview.effects) return { preview, warnings };
  const shown = planHere ? `Only those in ${preview.environment} are shown` : "Only what is stored is shown";
  const effects = planHere?.().effects;
  return {
    // None in one environment is no promise about the others.
    preview: { ...preview, effects: effects?.length ? effects : undefined },
    warnings: [
      ...warnings,
      `The server is too old to report effects, and its digest does not cover them. ${shown}.`,
    ],
  };
}

function checkSavable(preview: ReceivedPreview, digest: string | undefined): void {
  if (digest !== undefined && digest !== preview.digest)
    throw new FlagyardError(
      "stale",
      "This is no longer the plan that --digest names. Nothing was saved.",
      preview,
    );
  const needs = preview.blocked.map(describeBlocked);
  if (needs.length > 0)
    throw new FlagyardError(
      "blocked",
      `${needs.join("; ")}. Set what is missing in .env or the environment. Nothing was saved.`,
      preview,
    );
}

async function askToSave(preview: ReceivedPreview, json = false): Promise<void> {
  if (json || !canAsk())
    throw new FlagyardError("invalid", "Nothing was saved. Add --yes to save this.", preview);
  if (!(await confirm(`Save ${count(preview.changes.length, "change")}?`)))
    throw new FlagyardError("invalid", "Nothing was saved.");
}

/** Shows a plan, and saves that plan or nothing. Without `yes` it asks first. */
export async function reviewAndSave(planned: Planned, options: SaveOptions): Promise<void> {
  const { location, save, files = [] } = planned;
  const { preview, warnings: own } = withEffects(planned);
  const warnings = [...(preview.warnings ?? []), ...own];
  if (options.markdown) print(planMarkdown(preview, warnings, options.emergency !== undefined));
  else if (!options.json)
    print([
      ...planLines(preview, options.full),
      ...(files.length > 0 ? [`Files: ${files.join(", ")}.`] : []),
    ]);
  note(warnings.map((warning) => `Warning: ${warning}`));
  checkSavable(preview, options.digest);
  const from = preview.needsTeams?.length ? `, from ${describeTeams(preview.needsTeams)}` : "";
  if (preview.needsApproval.length > 0 && options.emergency === undefined && (options.dryRun || !options.yes))
    note([`Saving this needs approval in ${preview.needsApproval.join(" and ")}${from}.`]);
  const saves = preview.changes.length > 0 && !options.dryRun;
  if (saves && !options.yes) await askToSave(preview, options.json);
  const saved = saves
    ? await save({ digest: preview.digest, comment: options.comment, emergency: options.emergency })
    : undefined;

  if (options.json)
    printJson({ backend: location, ...preview, warnings, files, saved: saves, revision: saved?.revision });
  else if (saved)
    print(location.type === "local" ? `Saved to ${location.state}.` : `Saved as revision ${saved.revision}.`);
  else if (!options.markdown)
    print(
      preview.changes.length > 0
        ? "Dry run: nothing was saved."
        : `Nothing to change in ${preview.environment}.`,
    );
}
