"use client";

import { type ReactNode, useMemo } from "react";
import type { BlastRadius } from "@/app/actions/flags";
import { named } from "@/components/draft/wording";
import { Callout } from "@/components/ui/callout";
import { type Change, changesOfType } from "@/lib/engine/model/changes";
import type { Kept } from "@/lib/engine/plan/obstacles";
import { DockerProfiles } from "./docker-profiles";
import { EffectsTree } from "./effects-tree";
import { KeptOverrides } from "./kept-overrides";
import { LongList } from "./long-list";
import { MissingVariables } from "./missing-variables";
import { PlanSection } from "./plan-section";
import type { LabelOf, ShownPlan } from "./reviewed";
import { StoredChanges } from "./stored-changes";

export interface PlanViewProps {
  plan: ShownPlan;
  labelOf: LabelOf;
  /** Null when it could not be looked up. */
  usage?: BlastRadius | null;
  /** For a page of its own: the changes link to what they are about. */
  linked?: boolean;
  /** The one that saved the plan. */
  revision?: number;
  /** A control at the end of a change's line. */
  actionFor?: (change: Change) => ReactNode;
  /** Offers to confirm each missing variable. */
  onConfirmVariable?: (envVar: string) => void;
  /** Offers to clear the overrides that keep workspaces from following a switch. */
  onClearOverrides?: (kept: Kept) => void;
  /** Stands right below the effects. */
  children?: ReactNode;
}

function describeUsage(usage: BlastRadius | null): string | undefined {
  if (!usage) return "Usage could not be looked up.";
  if (usage.flags.length === 0) return undefined;
  if (usage.flags.every(({ apps }) => apps.length === 0))
    return "No usage data for these flags in the last day. They may still be in use.";
  const most = usage.more > 0 ? `, for the ${usage.flags.length} busiest` : "";
  return `Checks that SDKs reported in the last day${most}. A flag without any may still be in use.`;
}

/** Everything that a plan would do: what stops it, who gets another answer, and what is stored. */
export function PlanView({ plan, usage, children, ...props }: PlanViewProps): ReactNode {
  const { environment, changes, effects, conflicts = [], blocked = [], kept = [], refusals, profiles } = plan;
  const { warnings = [] } = plan;
  const defined = useMemo(
    () =>
      new Map(changesOfType(changes, "definition").map(({ flag, from, to }) => [flag, (to ?? from)?.label])),
    [changes],
  );
  const labelOf: LabelOf = (key) => defined.get(key) || props.labelOf(key);
  const tense = props.revision === undefined ? "planned" : "done";
  const aboutUsage = usage !== undefined && describeUsage(usage);
  return (
    <div className="flex flex-col gap-4 wrap-anywhere">
      {conflicts.length > 0 && (
        <Callout tone="danger" title="Edited by someone else">
          {named(conflicts.map(({ flag }) => labelOf(flag)))} changed after this edit began. Make the edit
          again from the current state.
        </Callout>
      )}
      {plan.outOfReach && (
        <Callout tone="danger" title="You cannot save this">
          <LongList items={plan.outOfReach} className="flex flex-col gap-1">
            {({ message }) => <li key={message}>{message}</li>}
          </LongList>
        </Callout>
      )}
      {refusals?.map(({ flag, message }) => (
        <Callout key={flag} tone="danger">
          {message}.
        </Callout>
      ))}
      <MissingVariables blocked={blocked} labelOf={labelOf} onConfirm={props.onConfirmVariable} />
      {warnings.length > 0 && (
        <Callout tone="warning" title="Check before this is saved">
          <LongList items={warnings} className="flex flex-col gap-1">
            {(warning, index) => <li key={index}>{warning}</li>}
          </LongList>
        </Callout>
      )}
      {changes.length === 0 && <Callout>Nothing would change: everything is already as asked.</Callout>}
      {changes.length > 0 && effects && (
        <PlanSection title={tense === "done" ? "Who got another answer" : "Who gets another answer"}>
          {effects.length === 0 ? (
            <p className="text-muted">Nobody: every flag answers as before.</p>
          ) : (
            <>
              <EffectsTree
                effects={effects}
                labelOf={labelOf}
                tense={tense}
                first={environment}
                blocked={[...blocked, ...(refusals ?? []).map(({ flag }) => ({ flag, environment }))]}
                owners={plan.owners}
                usage={usage ?? undefined}
              />
              {aboutUsage && <p className="mt-1.5 text-xs text-muted">{aboutUsage}</p>}
            </>
          )}
        </PlanSection>
      )}
      {children}
      <KeptOverrides kept={kept} home={environment} labelOf={labelOf} onClear={props.onClearOverrides} />
      <StoredChanges
        changes={changes}
        effects={effects}
        tense={tense}
        labelOf={labelOf}
        actionFor={props.actionFor}
        linked={props.linked}
        revision={props.revision}
      />
      {profiles && <DockerProfiles {...profiles} />}
    </div>
  );
}
