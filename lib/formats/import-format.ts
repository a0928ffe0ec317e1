import type { Document, Mapping } from "@/lib/engine/files/document";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";

/** What importing a file asks of one snapshot. */
export interface Translation {
  operations: Operation[];
  /** Every flag that the file names, whether it changes or not. */
  flags: string[];
  warnings: string[];
}

export interface ImportFormat {
  name: string;
  /** Completes "Import …". */
  description: string;
  /** Looks only at the top of the file, so that a mistake further down is reported in the format's terms. */
  recognises(top: Mapping): boolean;
  /** Checks the file. The pure function that it returns runs later, under the write lock. */
  read(
    document: Document,
    askedEnvironment?: string,
    options?: { projectsAsTeams?: boolean },
  ): (snapshot: Snapshot) => Translation;
}
