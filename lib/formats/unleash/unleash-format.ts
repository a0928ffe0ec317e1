import { fieldError } from "../document/read-as";
import type { ImportFormat } from "../import-format";
import { gather, UNNAMED } from "./gather";
import { readUnleashFile } from "./read-file";
import { translateUnleash } from "./translate";

/** The current export, the older state file and the answer of `/api/client/features`. */
export const unleashFormat: ImportFormat = {
  name: "unleash",
  description: "an Unleash file",
  recognises: (top) => top.has("features"),
  read(document, asked, options) {
    const file = readUnleashFile(document);
    if (file.unread.file)
      throw fieldError(document, [
        { path: file.unread.file, message: "unknown field, which may hold conditions" },
      ]);
    const names = new Set(gather(file).flatMap(({ states }) => [...states.keys()]));
    return (snapshot) =>
      translateUnleash(file, snapshot, {
        ...options,
        source: "local",
        // Several environments keep their names. One goes where it is asked to, else by its name if it has one.
        environmentFor: (name) =>
          names.size === 1 && (asked !== undefined || name === UNNAMED)
            ? snapshot.environment
            : name.replace(/[^\w-]/g, "-"),
      });
  },
};
