"use client";

export { FlagProvider, type FlagProviderProps } from "./flag-provider";
export { Gate, type GateProps } from "./gate";
export { useFeatureFlag, useVariant } from "./hooks";
