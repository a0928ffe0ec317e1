import { unwrap } from "@/components/ui/unwrap";
import { FlagyardError } from "@/lib/engine/errors";
import type { ExportSyntax } from "@/lib/formats/export/write-export";
import type { Imported, ImportPreview } from "@/lib/formats/import-result";

// Files go through the HTTP routes, because a server action takes only a small body.

async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init).catch(() => {
    throw new FlagyardError("unavailable", "The server cannot be reached.");
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => undefined);
  // A proxy in front of the server refuses in its own words.
  const error = body?.error ?? { code: "internal", message: `The server answered ${response.status}.` };
  return unwrap<Response>({ ok: false, error });
}

async function upload<Answer>(body: Blob, query: Record<string, string>): Promise<Answer> {
  return (await request(`/api/import?${new URLSearchParams(query)}`, { method: "POST", body })).json();
}

export function previewImport(file: Blob): Promise<ImportPreview> {
  return upload(file, { dryRun: "true" });
}

export function saveImport(file: Blob, agreed: { digest: string; comment: string }): Promise<Imported> {
  return upload(file, agreed);
}

export async function downloadExport(syntax: ExportSyntax): Promise<void> {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await request(`/api/export?format=${syntax}`)).blob());
  link.download = `flagyard-export.${syntax}`;
  link.click();
  URL.revokeObjectURL(link.href);
}
