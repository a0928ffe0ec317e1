import { packState } from "../evaluate/audiences";
import { evaluatorOf } from "../evaluate/evaluator";
import { activeEnvVars, activeProfiles } from "../evaluate/requirements";
import { initialValues, isListed } from "../model/definition";
import { append } from "../model/memo";
import { unknown } from "../model/snapshot";
import type { FlagDefinition, PackState } from "../model/types";
import type { Registry } from "./registry";
import { type RegistryOptions, registrySnapshot, type StoredFlags } from "./registry-snapshot";

/** One value for each flag. A `hostedOnly` flag may be missing. */
export type FlagValues<Key extends string> = Record<Key, boolean>;
type Stored<Key extends string> = StoredFlags<NoInfer<Key>>;

function listed(registry: Registry, { hosted = false }: RegistryOptions = {}): FlagDefinition[] {
  return Object.values(registry.flags).filter((flag) => isListed(flag, hosted));
}

/** Each switch as it starts. */
export function getDefaultFlags<Key extends string>(
  registry: Registry<Key>,
  options?: RegistryOptions,
): FlagValues<Key> {
  const entries = listed(registry, options).map((flag) => [flag.key, initialValues(flag, true).enabled]);
  return Object.fromEntries(entries);
}

/** What each flag evaluates to: on only while its switch and all that it requires are on. */
export function resolveFlags<Key extends string>(
  registry: Registry<Key>,
  stored?: Stored<Key>,
  options?: RegistryOptions,
): FlagValues<Key> {
  const results = evaluatorOf(registrySnapshot(registry, stored, options)).all();
  return Object.fromEntries(results.map(({ flag, enabled }) => [flag, enabled])) as FlagValues<Key>;
}

export function isFlagEnabled<Key extends string>(
  registry: Registry<Key>,
  stored: Stored<Key>,
  key: NoInfer<Key>,
  options?: RegistryOptions,
): boolean {
  return evaluatorOf(registrySnapshot(registry, stored, options)).isEnabled(key);
}

export function getPackState<Key extends string, PackKey extends string>(
  registry: Registry<Key, PackKey>,
  stored: Stored<Key>,
  key: NoInfer<PackKey>,
  options?: RegistryOptions,
): PackState {
  const snapshot = registrySnapshot(registry, stored, options);
  const pack = snapshot.packs.get(key);
  if (!pack) throw unknown("pack", key);
  return packState(snapshot, pack);
}

/** True only when every member is on. */
export function isPackEnabled<Key extends string, PackKey extends string>(
  registry: Registry<Key, PackKey>,
  stored: Stored<Key>,
  key: NoInfer<PackKey>,
  options?: RegistryOptions,
): boolean {
  return getPackState(registry, stored, key, options) === "on";
}

export function getFlagsByCategory(
  registry: Registry,
  options?: RegistryOptions,
): Record<string, FlagDefinition[]> {
  const groups = new Map<string, FlagDefinition[]>();
  for (const flag of listed(registry, options)) append(groups, flag.category, flag);
  return Object.fromEntries(groups);
}

/** The Docker profiles of the flags that evaluate on, sorted. */
export function getActiveProfiles<Key extends string>(
  registry: Registry<Key>,
  stored?: Stored<Key>,
  options?: RegistryOptions,
): string[] {
  return activeProfiles(registrySnapshot(registry, stored, options));
}

/** The variables that the flags which evaluate on need, sorted. */
export function getRequiredEnvVars<Key extends string>(
  registry: Registry<Key>,
  stored?: Stored<Key>,
  options?: RegistryOptions,
): string[] {
  return activeEnvVars(registrySnapshot(registry, stored, options));
}
