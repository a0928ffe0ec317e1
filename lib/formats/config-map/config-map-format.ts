import { z } from "zod";
import type { Document } from "@/lib/engine/files/document";
import { fieldOf } from "@/lib/engine/files/document";
import { keySchema } from "@/lib/engine/model/schema/text";
import type { Snapshot } from "@/lib/engine/model/types";
import { fieldError, readAs } from "../document/read-as";
import { unknownFields } from "../document/unknown-fields";
import type { ImportFormat, Translation } from "../import-format";

export const CONFIG_MAP_NAME = "feature-flag-overrides";

const configMapSchema = z.object({
  metadata: z.object({ namespace: keySchema }),
  data: z.map(z.string(), z.boolean()).optional(),
});
const HARMLESS = new Set(["apiVersion", "kind", "immutable"]);
type ConfigMap = z.output<typeof configMapSchema>;

/** One object, or the list that `kubectl get` prints. Other objects are not looked into. */
function findConfigMaps(document: Document): Document[] {
  const items = fieldOf(document.value, "items");
  const objects = Array.isArray(items)
    ? items.map(
        (value, index): Document => ({ value, lineOf: (path) => document.lineOf(["items", index, ...path]) }),
      )
    : [document];
  const found = objects.filter(
    ({ value }) =>
      (fieldOf(value, "kind") ?? "ConfigMap") === "ConfigMap" &&
      fieldOf(fieldOf(value, "metadata"), "name") === CONFIG_MAP_NAME,
  );
  if (found.length > 0 || objects.length === 0) return found;
  throw fieldError(document, [{ path: [], message: `has no ConfigMap named '${CONFIG_MAP_NAME}'` }]);
}

/** Kubernetes adds to `metadata` as it likes. Any other field may hold overrides that would be lost. */
function readConfigMap(document: Document): ConfigMap {
  const [path] = unknownFields(configMapSchema, document.value, HARMLESS).filter(
    ([top]) => top !== "metadata",
  );
  if (path) throw fieldError(document, [{ path, message: "unknown field; overrides stand under 'data'" }]);
  return readAs(configMapSchema, document);
}

function translate(configMaps: readonly ConfigMap[], snapshot: Snapshot): Translation {
  const flags = new Set<string>();
  const { operations, warnings }: Omit<Translation, "flags"> = { operations: [], warnings: [] };
  for (const { metadata, data = [] } of configMaps) {
    const workspace = metadata.namespace;
    operations.push({ op: "define-workspace", workspace, definition: {} });
    for (const [flag, enabled] of data) {
      flags.add(flag);
      if (snapshot.flags.get(flag)?.archived === false)
        operations.push({ op: "override", flag, workspace, enabled });
      else
        warnings.push(
          `'${flag}' is not a flag here, or is archived, so its override in '${workspace}' is left out.`,
        );
    }
  }
  return { operations, warnings, flags: [...flags] };
}

export const configMapFormat: ImportFormat = {
  name: "configmap",
  description: "a Kubernetes ConfigMap",
  recognises: (top) => top.has("kind"),
  read(document) {
    const configMaps = findConfigMaps(document).map(readConfigMap);
    return (snapshot) => translate(configMaps, snapshot);
  },
};
