import type { Document, Path, Value } from "@/lib/engine/files/document";
import { fieldOf } from "@/lib/engine/files/document";
import { FlagyardError } from "@/lib/engine/model/errors";
import { remember } from "@/lib/engine/model/memo";
import { fieldName } from "@/lib/engine/model/schema/describe-issue";
import { readAs } from "../document/read-as";
import { unknownFields } from "../document/unknown-fields";
import { type UnleashFile, unleashFileSchema } from "./file-schema";

/** What Unleash writes beside the fields that are read, at any level, and that decides no answer. */
const HARMLESS = new Set([
  ...["id", "featureName", "projectId", "milestoneId", "sortOrder", "stale", "favorite", "color", "links"],
  ...["createdAt", "createdBy", "createdByUserId", "updatedAt", "lastSeenAt"],
]);

/** Names that are harmless only at the top or in one table. On a strategy, `version` may well be a condition. */
const HARMLESS_IN = new Map<PropertyKey, PropertyKey[]>([
  ["", ["$schema", "version", "meta", "contextFields", "tagTypes", "projects", "strategies"]],
  ["query", ["project", "tag", "namePrefix", "inlineSegmentConstraints"]],
  ["features", ["children", "lifecycle", "collaborators"]],
  ["featureEnvironments", ["type"]],
  ["environments", ["type", "displayName", "protected", "requiredApprovals"]],
  ["segments", ["project", "usedInFeatures", "usedInProjects"]],
]);

/** A file, with the first field in each part of it that is not understood, and so may be a condition. */
export interface ReadFile extends UnleashFile {
  unread: { file?: Path; flags: Map<string, string>; segments: Map<number, string> };
}

/** Such a list would read as flags that are off and have no rules. */
function refuseList({ features, featureEnvironments, featureStrategies }: UnleashFile, top: Value): void {
  if (featureEnvironments || featureStrategies || features.length === 0) return;
  if (features.some(({ strategies, strategy }) => strategies ?? strategy)) return;
  const rows = fieldOf(top, "features");
  const byEnvironment = Array.isArray(rows) && rows.some((row) => fieldOf(row, "environments"));
  if (byEnvironment || features.every(({ enabled }) => enabled === undefined))
    throw new FlagyardError(
      "invalid",
      "This is Unleash's project list, which lacks the flags' strategies. Import its export, or the answer of /api/client/features.",
    );
}

export function readUnleashFile(document: Document): ReadFile {
  const file = readAs(unleashFileSchema, document);
  refuseList(file, document.value);
  const unread: ReadFile["unread"] = { flags: new Map(), segments: new Map() };
  const strategyOwners = new Map(file.featureStrategies?.map(({ id, featureName }) => [id, featureName]));
  const flagAt: Partial<Record<PropertyKey, (row: number) => string | undefined>> = {
    features: (row) => file.features[row]?.name,
    featureStrategies: (row) => file.featureStrategies?.[row]?.featureName,
    featureEnvironments: (row) =>
      file.featureEnvironments?.[row]?.featureName ?? file.featureEnvironments?.[row]?.name,
    featureStrategySegments: (row) =>
      strategyOwners.get(file.featureStrategySegments?.[row]?.featureStrategyId),
    featureTags: (row) => file.featureTags?.[row]?.featureName,
    dependencies: (row) => file.dependencies?.[row]?.feature,
  };
  for (const path of unknownFields(unleashFileSchema, document.value, HARMLESS)) {
    const [table = "", row] = path;
    if (HARMLESS_IN.get(row === undefined ? "" : table)?.includes(path.at(-1) ?? "")) continue;
    const flag = typeof row === "number" ? flagAt[table]?.(row) : undefined;
    const segment = table === "segments" ? file.segments?.[Number(row)] : undefined;
    if (flag !== undefined) remember(unread.flags, flag, () => fieldName(path));
    else if (segment) remember(unread.segments, segment.id, () => fieldName(path));
    else unread.file ??= path;
  }
  for (const [row, { name, strategy, strategies, parameters }] of file.features.entries())
    if (parameters && !strategy && !strategies?.length)
      remember(unread.flags, name, () => `features[${row}].parameters`);
  return { ...file, unread };
}
