"use client";

import { Users } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { BlastRadius, FlagRadius } from "@/app/actions/flags";
import { counted } from "@/components/draft/wording";
import { EnvironmentName } from "@/components/ui/environment-name";
import type { Effect } from "@/lib/engine/model/effects";
import type { Preview } from "@/lib/engine/plan/preview";
import { byOwner, type EffectTree, effectTrees } from "@/lib/engine/words/effect-trees";
import type { Tense } from "@/lib/engine/words/tense";
import { EffectLine } from "./effect-line";
import { LongList } from "./long-list";
import type { LabelOf } from "./reviewed";

const APPS_NAMED = 3;
/** Shared among an environment's trees until more are asked for. */
const FIRST_ROWS = 60;
/** A review shows more, because its reader has yet to agree. */
const TREES_IN_HISTORY = 5;

function describeChecks(apps: FlagRadius["apps"] = []): string {
  const named = apps.slice(0, APPS_NAMED).map(({ app, checks }) => `${app}: ${counted(checks, "check")}`);
  const rest = apps.length > APPS_NAMED ? [counted(apps.length - APPS_NAMED, "more app")] : [];
  return [...named, ...rest].join(" · ");
}

function losses(tree: EffectTree): number {
  return tree.filter(({ effect }) => effect.direction === "off" || effect.direction === "mixed").length;
}

function summarise(trees: readonly EffectTree[], tense: Tense): string {
  const all = trees.reduce((sum, tree) => sum + tree.length, 0);
  const lost = trees.reduce((sum, tree) => sum + losses(tree), 0);
  const share =
    lost > 0 && lost < all
      ? `, of which callers ${tense === "done" ? "lost" : "lose"} ${lost.toLocaleString("en")}`
      : "";
  return counted(all, "flag") + share;
}

interface EffectsTreeProps {
  effects: readonly Effect[];
  labelOf: LabelOf;
  tense: Tense;
  /** The environment that comes first. */
  first?: string;
  usage?: BlastRadius;
  /** With any, the effects are grouped by owner. */
  owners?: Preview["owners"];
  /** Flags that cannot be turned on, so that nobody gains them or what they bring along. */
  blocked?: readonly Pick<Effect, "flag" | "environment">[];
  /** These are only some of the effects. */
  partial?: boolean;
  /** One of many on its page, so no landmark: their names would repeat. */
  listed?: boolean;
}

/** Who gets another answer and why, by environment. Losses come first, so that a long list never folds them away. */
export function EffectsTree({
  effects,
  labelOf,
  tense,
  first,
  usage,
  owners,
  blocked = [],
  partial,
  listed,
}: EffectsTreeProps): ReactNode {
  const environments = useMemo(
    () =>
      [...effectTrees(effects)]
        .sort(([a], [b]) => Number(b === first) - Number(a === first))
        .map(([name, trees]) => ({
          name,
          groups: byOwner([...trees.filter(losses), ...trees.filter((tree) => !losses(tree))], owners),
          rows: Math.max(8, Math.floor(FIRST_ROWS / trees.length)),
          summary: summarise(trees, tense),
        })),
    [effects, first, owners, tense],
  );
  const stopped = new Set(blocked.map(({ environment, flag }) => `${environment}/${flag}`));
  const blockedTrees = new Set(
    environments.flatMap(({ name, groups }) =>
      groups.flatMap(([, trees]) =>
        trees.filter((tree) => tree.some(({ effect }) => stopped.has(`${name}/${effect.flag}`))),
      ),
    ),
  );
  const apps = new Map(usage?.flags.map((each) => [`${each.environment}/${each.flag}`, each.apps]));
  return (
    <div className="flex flex-col gap-2">
      {environments.map(({ name, groups, rows, summary }) => (
        <section
          key={name}
          role={listed ? "group" : undefined}
          aria-label={`Effects in ${name}`}
          className="overflow-hidden rounded-lg border"
        >
          <p className="flex flex-wrap gap-x-2 border-b bg-canvas px-3 py-1.5 text-xs">
            <EnvironmentName name={name} className="font-semibold" />{" "}
            {!partial && <span className="text-muted">{summary}</span>}
          </p>
          {groups.map(([team, trees]) => (
            <div key={team ?? ""} data-owner={team} className="not-last:border-b">
              {(team !== undefined || groups.length > 1) && (
                <p className="flex items-center gap-1.5 px-3 pt-2 text-xs font-medium text-muted">
                  <Users className="size-3.5" />
                  {team === undefined ? "No owner" : `Owned by ${team}`}
                </p>
              )}
              <LongList
                items={trees}
                first={tense === "done" ? TREES_IN_HISTORY : undefined}
                className="divide-y *:px-3 *:py-1"
              >
                {(tree) => (
                  <li key={tree[0].effect.flag}>
                    <LongList items={tree} first={rows}>
                      {(node) => (
                        <EffectLine
                          key={node.effect.flag}
                          {...node}
                          labelOf={labelOf}
                          tense={tense}
                          partial={partial}
                          blocked={blockedTrees.has(tree)}
                          usage={describeChecks(apps.get(`${name}/${node.effect.flag}`))}
                        />
                      )}
                    </LongList>
                  </li>
                )}
              </LongList>
            </div>
          ))}
        </section>
      ))}
    </div>
  );
}
