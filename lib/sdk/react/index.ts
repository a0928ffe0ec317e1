"use client";

export { FlagProvider, type FlagProviderProps } from "./flag-provider";
export { Gate, type GateProps } from "./gate";
export {
  useFeatureFlag,
  useFlagHandle,
  useProductFeatures,
  useVariant,
  useWorkspaceFlag,
  type WorkspaceFlag,
} from "./hooks";
