export type { Cause, Change } from "./changes";
export { FlagyardError } from "./errors";
export type { Operation } from "./operations";
export { type Plan, plan } from "./plan/plan";
export { defineFlags, type FlagKey, type Registry } from "./registry";
export {
  getActiveProfiles,
  getDefaultFlags,
  getFlagsByCategory,
  getPackState,
  getRequiredEnvVars,
  isFlagEnabled,
  isPackEnabled,
  resolveFlags,
} from "./registry-reads";
export { registrySnapshot } from "./registry-snapshot";
export { applyPackToggle, applyToggle } from "./registry-toggles";
export type { FlagDefinition, Pack, PackState, Snapshot } from "./types";
