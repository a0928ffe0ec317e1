"use client";

export { FlagProvider, type FlagProviderProps } from "./flag-provider";
export { Gate, type GateProps } from "./gate";
export {
  type FlagsStatus,
  useFeatureFlag,
  useFlagHandle,
  useFlagsStatus,
  useFlagValue,
  useProductFeatures,
  useTrack,
  useVariant,
  useWorkspaceFlag,
  type WorkspaceFlag,
} from "./hooks";
