import type { EvaluationContext, Json } from "../types";
import type { FullClient, ValueReader } from "./types";

type Context = Readonly<Record<string, unknown>>;
type Resolver = <Value>(
  key: string,
  defaultValue: Value,
  context: Context,
) => Promise<{ value: Value; variant?: string; flagMetadata: { enabled: boolean } }>;

/** What OpenFeature's server SDK asks of a provider, written out so that the package is no dependency. */
export interface OpenFeatureAdapter {
  readonly metadata: { name: string };
  readonly runsOn: "server";
  initialize(): Promise<void>;
  onClose(): Promise<void>;
  resolveBooleanEvaluation(key: string, defaultValue: boolean, context: Context): Promise<{ value: boolean }>;
  resolveStringEvaluation: Resolver;
  resolveNumberEvaluation: Resolver;
  resolveObjectEvaluation: Resolver;
  track(metric: string, context?: Context, details?: { value?: number }): void;
}

function contextOf({ targetingKey, ...fields }: Context = {}): EvaluationContext {
  return (targetingKey === undefined ? fields : { ...fields, userId: targetingKey }) as EvaluationContext;
}

/** OpenFeature answers with the caller's default, and passes the code on. */
function failure(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}

/** Makes a client a provider for OpenFeature's server SDK. Its checks are exposures, and its `track` sends outcomes. */
export function asOpenFeatureProvider(client: FullClient<string, object>): OpenFeatureAdapter {
  const resolver =
    (type: "boolean" | "string" | "number" | "object"): Resolver =>
    async <Value>(key: string, _default: Value, context: Context) => {
      const view: ValueReader<string, object> = await client.forContext(contextOf(context));
      const { enabled, variant, value, version } = view.explain(key);
      if (version === 0 && !(await client.ready())) throw failure("GENERAL", "Flags are not loaded.");
      if (version === 0) throw failure("FLAG_NOT_FOUND", `There is no flag '${key}'.`);
      if (type !== "boolean" && (value === undefined || (type !== "object" && typeof value !== type)))
        throw failure("TYPE_MISMATCH", `'${key}' holds no ${type}.`);
      const checked: Json | undefined = type === "boolean" ? view.isEnabled(key) : view.getValue(key);
      return { value: checked as Value, variant: variant?.name, flagMetadata: { enabled } };
    };
  return {
    metadata: { name: "Flagyard" },
    runsOn: "server",
    initialize: async () => void (await client.ready()),
    onClose: () => client.close(),
    resolveBooleanEvaluation: resolver("boolean"),
    resolveStringEvaluation: resolver("string"),
    resolveNumberEvaluation: resolver("number"),
    resolveObjectEvaluation: resolver("object"),
    track: (metric, context, details) => client.track(metric, contextOf(context), details?.value),
  };
}
