import { FlagyardError } from "./errors";

export const LIMITS = {
  flags: 50_000,
  packs: 5_000,
  segments: 5_000,
  categories: 5_000,
  environments: 100,
  workspaces: 200_000,
  /** Flags times environments. */
  switches: 500_000,
  /** Pairs of a flag and a targeted flag above it, in one environment. */
  inherited: 500_000,
  /** Characters of the copies that an Unleash SDK without segments needs. */
  inlinedSegments: 64 * 2 ** 20,
  operations: 50_000,
  /** One operation on a pack can make thousands. */
  changes: 500_000,
  /** Values that a batch sets, whether they change or not. */
  writes: 1_000_000,
  /** Entries of lists that a batch goes through, however often it returns to one. */
  steps: 10_000_000,
  /** Of a request's JSON and of a file. */
  depth: 32,
  fieldsPerObject: 50_000,
  /** As JSON. */
  contextLength: 16_384,
  rulesPerFlag: 200,
  constraintsPerRule: 100,
  variantsPerRule: 100,
  metricsPerStudy: 20,
  stageSeconds: 366 * 86_400,
  valuesPerList: 100_000,
  /** In `requires`, `cascadesOff` and a pack. */
  keysPerList: 10_000,
  /** Tags, variables and profiles of one flag. */
  namesPerList: 200,
  nameLength: 400,
  textLength: 10_000,
  regexLength: 2_000,
  regexInstructions: 2_500,
  /** A comma-separated list of users or addresses, or a variant's payload. */
  parameterLength: 2_000_000,
  /** Of a flag's value, its fallback and its schema, as JSON. */
  valueLength: 32_768,
  valueDepth: 16,
  /** Keywords and list entries of a schema, with each `$ref` written out. */
  schemaEntries: 1_000,
  /** Characters times the instructions of the patterns that read them, to check one value. */
  patternSteps: 20_000_000,
  /** To compile all the schemas of a batch and check all its values. */
  schemaSteps: 1_000_000_000,
} as const;

export function tooMany(holder: string, limit: number, things: string): FlagyardError {
  return new FlagyardError(
    "too_large",
    `${holder} can have at most ${limit.toLocaleString("en")} ${things}.`,
  );
}
