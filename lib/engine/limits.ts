export const LIMITS = {
  operations: 50_000,
  rulesPerFlag: 200,
  constraintsPerRule: 100,
  variantsPerRule: 100,
  valuesPerList: 100_000,
  /** In `requires`, `cascadesOff` and a pack. */
  keysPerList: 10_000,
  /** Tags, variables and profiles of one flag. */
  namesPerList: 200,
  nameLength: 400,
  textLength: 10_000,
  regexLength: 2_000,
  /** A comma-separated list of users or addresses, or a variant's payload. */
  parameterLength: 2_000_000,
} as const;
