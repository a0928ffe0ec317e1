import { authorise } from "@/lib/auth/permissions";
import { type ExportSyntax, writeExport } from "@/lib/formats/export/write-export";
import type { Context } from "./context";

/** All flag data, in the form that `importFile` reads. */
export async function exportFile(
  { actor, service }: Context,
  syntax: ExportSyntax = "json",
): Promise<string> {
  authorise(actor, "read");
  return writeExport(service.cache.get(), syntax);
}
