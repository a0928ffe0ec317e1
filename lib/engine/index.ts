export type { Cause, Change } from "./model/changes";
export type { Effect, Reach } from "./model/effects";
export { FlagyardError } from "./model/errors";
export type { Operation } from "./model/operations";
export type { FlagDefinition, Pack, PackState, Snapshot } from "./model/types";
export type { Json, JsonSchema, ValueType } from "./model/values";
export { defineFlags, type FlagKey, type Registry } from "./registry/registry";
export {
  getActiveProfiles,
  getDefaultFlags,
  getFlagsByCategory,
  getPackState,
  getRequiredEnvVars,
  isFlagEnabled,
  isPackEnabled,
  resolveFlags,
} from "./registry/registry-reads";
export { registrySnapshot } from "./registry/registry-snapshot";
export { applyPackToggle, applyToggle } from "./registry/registry-toggles";
