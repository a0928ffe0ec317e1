import type { ReactNode } from "react";
import { Switch } from "@/components/ui/switch";
import { ValueButton } from "@/components/values/value-button";
import type { Rule } from "@/lib/engine/model/targeting";
import type { Flag, FlagState, Snapshot } from "@/lib/engine/model/types";
import { describeValue } from "@/lib/engine/words/describe-value";
import { matchesEveryone, valuesGiven } from "@/lib/engine/words/served-values";

/** As the last rule, it gives the environment's value to those whom no other matches. */
export const EVERYONE_ELSE: Rule = { name: "default" };

export function endsWithEveryoneElse(rules: readonly Rule[]): boolean {
  const last = rules.at(-1);
  return last?.name === EVERYONE_ELSE.name && matchesEveryone(last) && !last.variants?.length && !last.title;
}

interface EveryoneElseProps {
  snapshot: Snapshot;
  flag: Flag;
  /** With the draft applied. */
  state: FlagState;
  editable: boolean;
  onChange: (rules: Rule[]) => void;
}

/** The last line of a typed flag's rules: what those get who match none. */
export function EveryoneElse({ snapshot, flag, state, editable, onChange }: EveryoneElseProps): ReactNode {
  const on = endsWithEveryoneElse(state.rules);
  const others = on ? state.rules.slice(0, -1) : state.rules;
  if (others.some(matchesEveryone)) return null;
  return (
    <li className="flex min-h-12 items-center gap-3 rounded-b-lg bg-canvas px-4 py-2.5">
      <p className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1 wrap-anywhere">
        <span className="font-medium">{others.length > 0 ? "Everyone else" : "Everyone"}</span>{" "}
        {on || others.length === 0 ? (
          <>
            gets <ValueButton snapshot={snapshot} flag={flag} text={valuesGiven(flag, state)} />
          </>
        ) : (
          <span>
            has it off, and gets the fallback <code>{describeValue(flag.fallback)}</code>
          </span>
        )}
      </p>
      {editable && others.length > 0 && (
        <Switch
          label="On for everyone else"
          checked={on}
          onCheckedChange={(next) => onChange(next ? [...others, EVERYONE_ELSE] : [...others])}
        />
      )}
    </li>
  );
}
