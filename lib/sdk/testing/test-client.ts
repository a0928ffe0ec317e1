import { type ClientOptions, createClient } from "../client/create-client";
import type { FlagClient, FullClient } from "../client/types";
import type { EvaluationContext, Key, Values } from "../types";
import { type MemoryProvider, memoryProvider, type TestValues } from "./memory-provider";

export type TestClient<K extends string = Key> = FlagClient<K> & Pick<MemoryProvider<K>, "set">;

export type FullTestClient<K extends string = Key, V extends object = Values> = FullClient<K, V> &
  Pick<MemoryProvider<K>, "set"> & {
    /** Each `track` so far. */
    readonly tracked: { metric: string; context: EvaluationContext; value?: number }[];
  };

/** A client on an in-memory provider. It is ready at once and needs no closing. */
export function testClient<K extends string = Key, V extends object = Values>(
  values: TestValues<NoInfer<K>> = {},
  options: Pick<ClientOptions<K, V>, "registry" | "onImpression" | "log"> = {},
): FullTestClient<K, V> {
  const provider = memoryProvider<K>(values);
  const tracked: FullTestClient["tracked"] = [];
  provider.track = (metric, context, value) =>
    tracked.push({ metric, context: { ...context }, ...(value !== undefined && { value }) });
  return Object.assign(createClient<K, V>({ log() {}, ...options, provider }), {
    set: provider.set,
    tracked,
  });
}
