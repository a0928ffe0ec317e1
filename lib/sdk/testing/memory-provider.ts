import { fixedTable, type Provider, type ProviderHost } from "../client/provider";
import type { ChosenVariant, FlagValue, Key } from "../types";

export type TestValue = boolean | { enabled?: boolean; variant: ChosenVariant | string };
export type TestValues<K extends string = Key> = Partial<Record<K, TestValue>>;

export interface MemoryProvider<K extends string = Key> extends Provider {
  /** Takes effect at once, and raises the flag's version. */
  set(key: K, value: TestValue): void;
}

function toFlagValue(key: string, value: TestValue, version: number): FlagValue {
  const { enabled = true, variant } =
    typeof value === "boolean" ? { enabled: value, variant: undefined } : value;
  const chosen = typeof variant === "string" ? { name: variant } : variant;
  return { key, enabled, ...(enabled && chosen && { variant: chosen }), version, source: "local" };
}

/** Gives exactly these values to everyone, whatever they require. Other flags have their defaults. */
export function memoryProvider<K extends string = Key>(
  initial: TestValues<NoInfer<K>> = {},
): MemoryProvider<K> {
  const values = new Map<string, FlagValue>();
  const hosts: ProviderHost[] = [];
  let revision = 0;

  function publish(host: ProviderHost): void {
    const others = host.defaults.all({}).filter(({ key }) => !values.has(key));
    host.publish(fixedTable([...others, ...values.values()], revision));
  }

  function set(key: string, value: TestValue): void {
    values.set(key, toFlagValue(key, value, (values.get(key)?.version ?? 0) + 1));
    revision++;
    hosts.forEach(publish);
  }

  for (const [key, value] of Object.entries<TestValue | undefined>(initial))
    if (value !== undefined) set(key, value);
  return {
    set,
    start(host) {
      hosts.push(host);
      publish(host);
    },
  };
}
