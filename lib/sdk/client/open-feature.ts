import { canonicalJson } from "../../engine/model/canonical-json";
import { readsAlike } from "../answer-change";
import type { EvaluationContext, FlagValue, Json } from "../types";
import { type FlagTable, fixedTable, type Provider, type ProviderHost } from "./provider";
import { asError } from "./warnings";

interface Resolution<Value> {
  value: Value;
  reason?: string;
  flagMetadata?: Readonly<Record<string, unknown>>;
  variant?: string;
  errorCode?: string;
  errorMessage?: string;
}

type Logger = Pick<Console, "error" | "warn" | "info" | "debug">;
type ValueResolver = (
  key: string,
  defaultValue: never,
  context: never,
  logger: Logger,
) => Resolution<unknown> | Promise<Resolution<unknown>>;

const RESOLVERS = {
  string: "resolveStringEvaluation",
  number: "resolveNumberEvaluation",
  json: "resolveObjectEvaluation",
} as const;

/** The part of an OpenFeature provider, for a server or the web, that the bridge uses. */
export interface OpenFeatureSource {
  runsOn?: string;
  events?: { addHandler(event: never, handler: () => void): void };
  initialize?(context?: object): Promise<void>;
  onClose?(): Promise<void>;
  resolveBooleanEvaluation(
    key: string,
    defaultValue: boolean,
    // Each version of OpenFeature has its own type for it, and `never` fits them all.
    context: never,
    logger: Logger,
  ): Resolution<boolean> | Promise<Resolution<boolean>>;
  track?(metric: string, context: never, details: never): void;
  resolveStringEvaluation?: ValueResolver;
  resolveNumberEvaluation?: ValueResolver;
  resolveObjectEvaluation?: ValueResolver;
}

export interface OpenFeatureOptions {
  /** Under every check's own context. A web provider has no other. */
  context?: EvaluationContext;
  /** How long an answer is kept before it is asked for again. By default 30,000. */
  maxAgeMs?: number;
}

const MAX_CONTEXTS = 1_000;
const SILENT = { error() {}, warn() {}, info() {}, debug() {} };

function checked<Value>(answer: Resolution<Value>): Resolution<Value> {
  if (!answer.errorCode) return answer;
  throw Object.assign(new Error(answer.errorMessage ?? answer.errorCode), { code: answer.errorCode });
}

/** Asks for the type that the registry gives the flag. */
async function read(
  source: OpenFeatureSource,
  { key, enabled, fallback }: FlagValue,
  type: keyof typeof RESOLVERS | undefined,
  context: never,
): Promise<Pick<FlagValue, "enabled" | "value" | "fallback"> & { name?: string }> {
  if (!type) {
    const { value, variant } = checked(await source.resolveBooleanEvaluation(key, enabled, context, SILENT));
    return { enabled: value, name: variant };
  }
  const answer = await source[RESOLVERS[type]]?.(key, fallback as never, context, SILENT);
  if (!answer) throw new Error(`It has no ${RESOLVERS[type]}.`);
  const { value, variant, reason, flagMetadata } = checked(answer);
  // OpenFeature gives a value no switch. Flagyard's own routes add one as metadata.
  const isOn = reason !== "DISABLED" && flagMetadata?.enabled !== false;
  // A copy, since it will be frozen.
  return {
    enabled: isOn,
    name: variant,
    value: isOn ? (structuredClone(value) as Json) : fallback,
    fallback,
  };
}

/** Reads the registry's flags from an OpenFeature provider. One that it cannot give has its default. */
export function openFeatureProvider(source: OpenFeatureSource, options: OpenFeatureOptions = {}): Provider {
  const { maxAgeMs = 30_000 } = options;
  const asking = new Map<string, Promise<FlagTable>>();
  const askedAt = new Map<string, number>();
  let answers = new Map<string, FlagTable>();
  let revision = 0;
  let host: ProviderHost;

  function translate(given: EvaluationContext): object {
    const { userId, properties, ...rest } = {
      ...options.context,
      ...(source.runsOn === "client" ? {} : given),
    };
    return { ...properties, ...rest, ...(userId !== undefined && { targetingKey: String(userId) }) };
  }
  const idOf = (context: EvaluationContext): string =>
    canonicalJson(JSON.parse(JSON.stringify(translate(context))));

  async function resolve(fallback: FlagValue, context: object, last?: FlagValue): Promise<FlagValue> {
    const { key } = fallback;
    try {
      const type = host.defaults.definition?.(key)?.type;
      const { name, ...answer } = await read(source, fallback, type, context as never);
      const variant = answer.enabled && name ? { name } : undefined;
      const next: FlagValue = {
        key,
        ...answer,
        variant,
        version: (last?.version ?? 0) + 1,
        source: "remote",
      };
      return last?.source === "remote" && readsAlike(last, next) ? last : next;
    } catch (thrown) {
      const error = asError(thrown);
      if (Reflect.get(error, "code") === "FLAG_NOT_FOUND") return fallback;
      const mismatch = Reflect.get(error, "code") === "TYPE_MISMATCH" ? " with TYPE_MISMATCH" : "";
      throw new Error(`The provider failed for '${key}'${mismatch}. ${error.message}`, { cause: error });
    }
  }

  async function load(id: string, context: EvaluationContext): Promise<FlagTable> {
    const last = answers.get(id);
    const failures: unknown[] = [];
    const defaults = host.defaults.all({});
    const values = await Promise.all(
      defaults.map((fallback) => {
        const held = last?.get(fallback.key, context);
        return resolve(fallback, translate(context), held).catch((error: unknown) => {
          failures.push(error);
          return held ?? fallback;
        });
      }),
    );
    if (failures.length === defaults.length) throw failures[0];
    const table = fixedTable(values, ++revision);
    answers = new Map([...answers].filter(([other]) => other !== id).slice(1 - MAX_CONTEXTS)).set(id, table);
    publish();
    if (failures.length > 0) host.fail(failures[0]);
    return table;
  }

  /** Starts to ask unless the answer is fresh, and gives the request that is under way, if any. */
  function ask(id: string, context: EvaluationContext): Promise<FlagTable> | undefined {
    if (!asking.has(id) && Date.now() - (askedAt.get(id) ?? 0) >= maxAgeMs) {
      if (askedAt.size >= MAX_CONTEXTS) askedAt.clear();
      askedAt.set(id, Date.now());
      const request = load(id, context).finally(() => asking.delete(id));
      asking.set(id, request);
      request.catch(host.fail);
    }
    return asking.get(id);
  }

  function publish(): void {
    const held = answers;
    const known = (context: EvaluationContext): FlagTable => {
      const id = idOf(context);
      void ask(id, context);
      return held.get(id) ?? host.defaults;
    };
    host.publish({
      revision,
      get: (key, context) => known(context).get(key, context),
      all: (context) => known(context).all(context),
    });
  }

  async function tableFor(context: EvaluationContext): Promise<FlagTable> {
    const id = idOf(context);
    return (await ask(id, context)?.catch(() => undefined)) ?? answers.get(id) ?? host.defaults;
  }

  async function refresh(): Promise<void> {
    await Promise.allSettled(asking.values());
    askedAt.clear();
    await ask(idOf({}), {});
  }

  return {
    async start(given) {
      host = given;
      if (host.defaults.all({}).length === 0)
        throw new Error("OpenFeature cannot list flags, so the client needs a registry.");
      for (const event of ["PROVIDER_CONFIGURATION_CHANGED", "PROVIDER_READY"])
        source.events?.addHandler(event as never, () => void refresh().catch(host.fail));
      await source.initialize?.(translate({}));
      await refresh();
    },
    refresh,
    tableFor,
    track: (metric, context, value) =>
      source.track?.(metric, translate(context) as never, { value } as never),
    stop: () => source.onClose?.(),
  };
}
