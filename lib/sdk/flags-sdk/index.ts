import { canonicalJson } from "../../engine/model/canonical-json";
import type { FullClient, ValueReader } from "../client/types";
import type { EvaluationContext, Json } from "../types";

interface Question {
  key: string;
  entities?: EvaluationContext;
  /** The same object throughout a request. */
  headers: object;
  defaultValue?: unknown;
}

/** The part of the `flags` package's Adapter that this fills in, so that the package is no dependency. */
export interface FlagsSdkAdapter<Value> {
  decide(question: Question): Promise<Value>;
}

export interface FlagyardAdapter {
  isEnabled(): FlagsSdkAdapter<boolean>;
  /** The variant's name. Without one, the declaration's `defaultValue`, or else "disabled". */
  variant(): FlagsSdkAdapter<string>;
  /** The value of a flag with a type. Until flags are loaded, and for a flag that holds none, `defaultValue` comes first. */
  value<Value = Json>(): FlagsSdkAdapter<Value>;
}

/** Adapters for Vercel's Flags SDK. What a flag's `identify` returns is the context. */
export function createFlagyardAdapter(client: FullClient<string, object>): FlagyardAdapter {
  const requests = new WeakMap<
    object,
    Map<string, Promise<[ValueReader<string, object>, loaded: boolean]>>
  >();

  async function pin(context: EvaluationContext): Promise<[ValueReader<string, object>, loaded: boolean]> {
    const loaded = await client.ready();
    return [await client.forContext(context), loaded];
  }

  /** One for each request and context, so that a flag is never on beside a requirement that is off. */
  function viewFor({ headers, entities = {} }: Question): ReturnType<typeof pin> {
    const views = requests.get(headers) ?? new Map<string, ReturnType<typeof pin>>();
    const id = canonicalJson(entities);
    const view = views.get(id) ?? pin(entities);
    requests.set(headers, views.set(id, view));
    return view;
  }

  return {
    isEnabled: () => ({
      async decide(question) {
        const { key, defaultValue } = question;
        const [view, loaded] = await viewFor(question);
        return !loaded && typeof defaultValue === "boolean" ? defaultValue : view.isEnabled(key);
      },
    }),
    value: <Value>() => ({
      async decide(question: Question) {
        const { key, defaultValue } = question;
        const [view, loaded] = await viewFor(question);
        const value = loaded || defaultValue === undefined ? view.getValue(key) : undefined;
        return (value === undefined ? defaultValue : value) as Value;
      },
    }),
    variant: () => ({
      async decide(question) {
        const { key, defaultValue } = question;
        const [view] = await viewFor(question);
        return view.getVariant(key)?.name ?? (typeof defaultValue === "string" ? defaultValue : "disabled");
      },
    }),
  };
}
