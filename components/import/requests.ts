import type { ImportPreview } from "@/app/actions/flags";
import { request } from "@/components/data/request";
import type { Imported } from "@/lib/formats/import-result";

// Files go through the HTTP routes, because a server action takes only a small body.

async function upload<Answer>(body: Blob, query: Record<string, string>): Promise<Answer> {
  return (await request(`/api/import?${new URLSearchParams(query)}`, { method: "POST", body })).json();
}

export interface ImportChoices {
  /** An empty one leaves the choice to the file. */
  environment: string;
  projectsAsTeams?: "true";
}

export function previewImport(file: Blob, choices: ImportChoices): Promise<ImportPreview> {
  return upload(file, { dryRun: "true", ...choices });
}

export function saveImport(
  file: Blob,
  agreed: ImportChoices & { digest: string; comment: string; emergency?: string },
): Promise<Imported> {
  return upload(file, { ...agreed });
}
