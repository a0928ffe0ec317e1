"use client";

import { Plus } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { useCanWriteIn } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { EnvironmentName } from "@/components/ui/environment-name";
import { ItemList } from "@/components/ui/item-list";
import { Section } from "@/components/ui/section";
import { toast } from "@/components/ui/toast";
import type { OperationOf } from "@/lib/engine/model/operations";
import { isRemote } from "@/lib/engine/model/remote";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Rule } from "@/lib/engine/model/targeting";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { describeVariants } from "@/lib/engine/words/describe-rule";
import { describeValue } from "@/lib/engine/words/describe-value";
import { matchesEveryone, valuesGiven } from "@/lib/engine/words/served-values";
import { EVERYONE_ELSE, EveryoneElse, endsWithEveryoneElse } from "./everyone-else";
import { replaced } from "./lists";
import { putInDraft } from "./put-in-draft";
import { RuleDialog } from "./rule-dialog";
import { RuleItem } from "./rule-item";
import { rulesNotice } from "./rules-notice";

type RulesEdit = OperationOf<"rules">;

export function RulesSection({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const draft = useDraft(snapshot);
  const editable = useCanWriteIn(snapshot.environment) && !flag.archived && !isRemote(snapshot, flag.key);
  // Holds the rules and version that the form was opened on, while the snapshot moves on below it.
  const [open, setOpen] = useState<{ base: RulesEdit; index: number }>();
  const [keepOthers, setKeepOthers] = useState(true);
  const { next } = draft.plan;
  const { environment } = snapshot;
  const state = stateOf(next, flag.key);
  const { rules, variants } = state;
  const showsValues = flag.type !== undefined && flag.kind !== "entitlement";
  // The rule for everyone else has a line of its own, and stays last.
  const rest = showsValues && endsWithEveryoneElse(rules) ? rules.slice(-1) : [];
  const listed = rules.slice(0, rules.length - rest.length);
  const isFirstRule = showsValues && open?.base.rules.length === 0;
  const drafted = draft.applicable.find(
    (edit): edit is RulesEdit => edit.op === "rules" && edit.flag === flag.key,
  );
  const base: RulesEdit = {
    op: "rules",
    flag: flag.key,
    version: stateOf(snapshot, flag.key).version,
    ...drafted,
    rules,
  };
  const notice = rulesNotice(next, flag);

  function change(fields: Partial<RulesEdit>): void {
    const refusal = putInDraft(snapshot, draft, { ...base, ...fields });
    if (refusal) toast.error(refusal);
  }
  function withRule(held: readonly Rule[], index: number, rule: Rule): Rule[] {
    if (index < held.length) return replaced(held, index, rule);
    if (isFirstRule) return keepOthers && !matchesEveryone(rule) ? [rule, EVERYONE_ELSE] : [rule];
    // Below a rule for everyone, it would never be reached.
    const place = showsValues ? held.findIndex(matchesEveryone) : -1;
    return place < 0 ? [...held, rule] : [...held.slice(0, place), rule, ...held.slice(place)];
  }
  return (
    <Section
      title={
        <>
          Rules in <EnvironmentName name={environment} />
        </>
      }
      description={
        rules.length > 0
          ? `On for those who match any rule. The first match picks the ${flag.type ? "value" : "variant"}.`
          : !notice && !showsValues && "None, so the switch decides."
      }
      actions={
        <>
          {drafted && <Badge tone="accent">Unsaved</Badge>}
          <Link
            className="link text-xs"
            href={`/playground?${new URLSearchParams({ environment, q: flag.key })}`}
          >
            Try in the playground
          </Link>
          {editable && (
            <Button size="sm" onClick={() => setOpen({ base, index: rules.length })}>
              <Plus /> Add rule
            </Button>
          )}
        </>
      }
    >
      <div className="flex flex-col gap-2 empty:hidden">
        {editable && state.study?.kind === "rollout" && (
          <Callout tone={drafted ? "warning" : "neutral"}>
            This flag has a rollout. Saving an edit of its rules or its switch leaves the rollout paused.
          </Callout>
        )}
        {notice && <Callout tone={rules.length > 0 ? "warning" : "neutral"}>{notice}</Callout>}
        {(rules.length > 0 || showsValues) && (
          <ItemList label="Rules">
            {listed.map((rule, index) => (
              <RuleItem
                key={index}
                rule={rule}
                rules={listed}
                index={index}
                segments={next.segments}
                gives={showsValues ? valuesGiven(flag, state, rule) : undefined}
                editable={editable}
                onChange={(list) => change({ rules: list.length > 0 ? [...list, ...rest] : [] })}
                onEdit={() => setOpen({ base, index })}
              />
            ))}
            {showsValues && (
              <EveryoneElse
                snapshot={snapshot}
                flag={flag}
                state={state}
                editable={editable}
                onChange={(list) => change({ rules: list })}
              />
            )}
          </ItemList>
        )}
        {variants.length > 0 && (
          <Callout
            title="Variants of the flag itself"
            action={
              editable && (
                <Button size="sm" onClick={() => change({ variants: [] })}>
                  Remove
                </Button>
              )
            }
          >
            {describeVariants(variants)}. They apply unless the matching rule has its own.
          </Callout>
        )}
      </div>
      {open && (
        <RuleDialog
          title={open.index < open.base.rules.length ? `Edit rule ${open.index + 1}` : "New rule"}
          original={open.base.rules[open.index]}
          snapshot={next}
          flag={flag}
          onApply={(rule) =>
            putInDraft(snapshot, draft, { ...open.base, rules: withRule(open.base.rules, open.index, rule) })
          }
          onClose={() => setOpen(undefined)}
        >
          {isFirstRule && (
            <Checkbox
              label={`Everyone else keeps ${valuesGiven(flag, state)}`}
              hint={`Otherwise they have it off, and get the fallback ${describeValue(flag.fallback)}.`}
              className="wrap-anywhere"
              checked={keepOthers}
              onChange={({ target }) => setKeepOthers(target.checked)}
            />
          )}
        </RuleDialog>
      )}
    </Section>
  );
}
