export * from "../engine";
export { createBrowserClient } from "./browser/create-browser-client";
export type { FlagHandle } from "./browser/flag-view";
export type { BrowserOptions } from "./browser/options";
export type { BrowserClient, BrowserReader, BrowserValueReader, FullBrowserClient } from "./browser/types";
export { asOpenFeatureProvider, type OpenFeatureAdapter } from "./client/as-open-feature";
export { type ClientOptions, createClient } from "./client/create-client";
export { fileStorage } from "./client/file-storage";
export { type OpenFeatureOptions, type OpenFeatureSource, openFeatureProvider } from "./client/open-feature";
export { type FlagTable, fixedTable, type Provider, type ProviderHost } from "./client/provider";
export type { FlagStorage } from "./client/stored-snapshot";
export type {
  Description,
  Explanation,
  FlagClient,
  FlagReader,
  FullClient,
  ValueReader,
} from "./client/types";
export { assertFeatureEnabled } from "./guards/assert";
export { createMiddleware, type FlagMiddleware, type MiddlewareOptions } from "./guards/middleware";
export { FeatureDisabledError, type FeatureRefusal, isFeatureDisabledError } from "./guards/refusal";
export type { Requirement } from "./guards/requirement";
export { createLocalClient, type LocalClient } from "./local/create-local-client";
export { fileProvider } from "./local/file-provider";
export { type FullPlan, type Plan, plan } from "./plan";
export { type Connection, fetchFlags, remoteFeed } from "./remote";
export { FlagRequestError } from "./request";
export type {
  ChosenVariant,
  EvaluatedFlag,
  EvaluationContext,
  EventBatch,
  Exposure,
  FlagAnswer,
  FlagFeed,
  FlagQuery,
  FlagUsage,
  FlagValue,
  Impression,
  Key,
  Register,
  Values,
} from "./types";
export { FlagsUnavailableError } from "./unavailable";
