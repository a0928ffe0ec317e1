import type { Effect } from "../model/effects";
import { append } from "../model/memo";

export interface EffectNode {
  effect: Effect;
  /** The effect on the flag through which this one is reached, if that flag has one. */
  cause: Effect | undefined;
  depth: number;
}

/** A root, then all that is reached through it, in reading order. */
export type EffectTree = [EffectNode, ...EffectNode[]];

/** By environment. Holds every effect exactly once, however deep or circular the causes are. */
export function effectTrees(effects: readonly Effect[]): Map<string, EffectTree[]> {
  const byFlag = new Map(effects.map((effect) => [`${effect.environment}/${effect.flag}`, effect]));
  const causeOf = ({ environment, via }: Effect): Effect | undefined =>
    via === undefined ? undefined : byFlag.get(`${environment}/${via}`);
  const children = new Map<Effect | undefined, Effect[]>();
  for (const effect of effects) append(children, causeOf(effect), effect);

  const placed = new Set<Effect>();
  const trees = new Map<string, EffectTree[]>(effects.map(({ environment }) => [environment, []]));
  for (const root of [...(children.get(undefined) ?? []), ...effects]) {
    const nodes: EffectNode[] = [];
    const stack = [{ effect: root, depth: 0 }];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (placed.has(node.effect)) continue;
      placed.add(node.effect);
      nodes.push({ ...node, cause: causeOf(node.effect) });
      for (const effect of children.get(node.effect)?.toReversed() ?? [])
        stack.push({ effect, depth: node.depth + 1 });
    }
    const [first, ...rest] = nodes;
    if (first) append(trees, root.environment, [first, ...rest]);
  }
  return trees;
}

/** Splits trees by owner, in the order in which the cascade reaches them. A row keeps its cause, whoever owns that. */
export function byOwner(
  trees: readonly EffectTree[],
  owners: readonly { flag: string; team: string }[] = [],
): [team: string | undefined, trees: EffectTree[]][] {
  const teams = new Map(owners.map(({ flag, team }) => [flag, team]));
  const groups = new Map<string | undefined, EffectTree[]>();
  const placed = new Map<Effect | undefined, { team?: string; tree: EffectTree; depth: number }>();
  for (const node of trees.flat()) {
    const team = teams.get(node.effect.flag);
    const above = node.depth > 0 ? placed.get(node.cause) : undefined;
    const parent = above?.team === team ? above : undefined;
    const depth = parent ? parent.depth + 1 : Math.min(node.depth, 1);
    const tree: EffectTree = parent?.tree ?? [{ ...node, depth }];
    if (parent) tree.push({ ...node, depth });
    else append(groups, team, tree);
    placed.set(node.effect, { team, tree, depth });
  }
  return [...groups];
}
