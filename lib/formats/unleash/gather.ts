import { append } from "@/lib/engine/model/memo";
import type { FileFeature, FileStrategy, FileVariant, UnleashFile } from "./file-schema";

/** Unleash's name for the environment of a file that has only one. */
export const UNNAMED = "default";

export interface GatheredState {
  enabled: boolean;
  strategies: FileStrategy[];
  variants: FileVariant[];
}

/** A flag with all that its file says about it, wherever that stands. */
export interface Gathered extends Omit<FileFeature, "enabled" | "strategies" | "variants"> {
  /** By Unleash's name of the environment. */
  states: Map<string, GatheredState>;
}

/** A switch that the file leaves out is off. */
export function gather(file: UnleashFile): Gathered[] {
  const nameOf = (environment = UNNAMED): string => (environment === ":global:" ? UNNAMED : environment);
  const rows = file.featureEnvironments ?? [];
  // The current export names its one environment only beside the switches.
  const only = nameOf(rows[0]?.environment ?? file.query?.environment);
  const features = new Map(file.features.map((feature) => [feature.name, feature]));
  const flags = new Map(
    file.features.map((feature): [string, Gathered] => [feature.name, { ...feature, states: new Map() }]),
  );

  function stateIn(name: string, environment: string | undefined): GatheredState | undefined {
    const { states } = flags.get(name) ?? {};
    const key = nameOf(environment ?? only);
    if (!states?.has(key))
      states?.set(key, { enabled: false, strategies: [], variants: features.get(name)?.variants ?? [] });
    return states?.get(key);
  }

  const unused = new Set(
    file.environments?.filter(({ enabled }) => enabled === false).map(({ name }) => name),
  );
  for (const { featureName, name = "", environment, enabled = false, variants } of rows) {
    const state = stateIn(featureName ?? name, environment);
    if (state)
      Object.assign(
        state,
        { enabled: enabled && !unused.has(environment ?? "") },
        variants?.length && { variants },
      );
  }
  const linked = new Map<string, number[]>();
  for (const link of file.featureStrategySegments ?? [])
    append(linked, link.featureStrategyId, link.segmentId);
  const inOrder = (file.featureStrategies ?? []).toSorted((a, b) => (a.sortOrder ?? 0) - (b.sortOrder ?? 0));
  for (const { id = "", featureName, environment, strategyName, ...strategy } of inOrder)
    stateIn(featureName, environment)?.strategies.push({
      ...strategy,
      name: strategyName ?? strategy.name,
      segments: [...(strategy.segments ?? []), ...(linked.get(id) ?? [])],
    });

  for (const { name, enabled = false, strategies, strategy, parameters } of features.values()) {
    const own = strategies?.length ? strategies : strategy ? [{ name: strategy, parameters }] : [];
    const switched = rows.length > 0 ? [...(flags.get(name)?.states.values() ?? [])] : [];
    // Without any strategy, a state that is switched on would be on for everyone.
    for (const state of switched) if (state.strategies.length === 0) state.strategies.push(...own);
    const state = switched.length > 0 ? undefined : stateIn(name, undefined);
    if (!state) continue;
    state.enabled = enabled;
    state.strategies.push(...own);
  }
  const tags = new Map<string, NonNullable<Gathered["tags"]>>();
  for (const { featureName, tagType: type, tagValue: value } of file.featureTags ?? [])
    append(tags, featureName, { type, value });
  const parents = new Map<string, NonNullable<Gathered["dependencies"]>>();
  for (const { feature, dependencies = [] } of file.dependencies ?? [])
    for (const dependency of dependencies) append(parents, feature, dependency);
  for (const [name, flag] of flags) {
    if (tags.has(name)) flag.tags = [...(flag.tags ?? []), ...(tags.get(name) ?? [])];
    if (parents.has(name)) flag.dependencies = [...(flag.dependencies ?? []), ...(parents.get(name) ?? [])];
  }
  return [...flags.values()];
}
