import { type ClientOptions, createClient } from "../client/create-client";
import type { FlagClient } from "../client/types";
import type { Key } from "../types";
import { type MemoryProvider, memoryProvider, type TestValues } from "./memory-provider";

export type TestClient<K extends string = Key> = FlagClient<K> & Pick<MemoryProvider<K>, "set">;

/** A client on an in-memory provider. It is ready at once and needs no closing. */
export function testClient<K extends string = Key>(
  values: TestValues<NoInfer<K>> = {},
  options: Pick<ClientOptions<K>, "registry" | "onImpression" | "log"> = {},
): TestClient<K> {
  const provider = memoryProvider<K>(values);
  return Object.assign(createClient<K>({ log() {}, ...options, provider }), { set: provider.set });
}
