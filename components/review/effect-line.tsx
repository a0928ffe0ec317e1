import { ArrowDown, ArrowUp, Ban, CornerDownRight, type LucideIcon, Shuffle } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tones";
import type { Effect } from "@/lib/engine/model/effects";
import { effectParts } from "@/lib/engine/words/describe-effect";
import type { EffectNode } from "@/lib/engine/words/effect-trees";
import type { Tense } from "@/lib/engine/words/tense";
import type { LabelOf } from "./reviewed";

/** Deeper rows stay at this indent; each names its cause anyway. */
const MAX_INDENT = 6;

function markOf({
  direction,
  from,
  to,
  only,
  fallback,
  losesValue,
}: Effect): [word: string, Tone, LucideIcon] {
  if (losesValue && direction !== "off") return ["No value", "danger", ArrowDown];
  if (direction === "off")
    return to === "nobody" || only ? ["Off", "danger", ArrowDown] : ["Fewer", "warning", ArrowDown];
  if (direction === "on") return [from === "nobody" || only ? "On" : "More", "success", ArrowUp];
  return direction === "mixed"
    ? ["Mixed", "warning", Shuffle]
    : [fallback === undefined ? "Variant" : "Value", "accent", Shuffle];
}

interface EffectLineProps extends EffectNode {
  labelOf: LabelOf;
  tense: Tense;
  /** The list is an excerpt, so a cause that it lacks may be of any kind. */
  partial?: boolean;
  /** A missing variable stops the change that leads to it. */
  blocked?: boolean;
  usage?: string;
}

export function EffectLine({
  effect,
  cause,
  depth,
  labelOf,
  tense,
  partial,
  blocked,
  usage,
}: EffectLineProps): ReactNode {
  const { flag, via, prerequisite } = effect;
  const { outcome, cause: because, notes } = effectParts(effect, cause, labelOf, tense);
  const why = partial && via !== undefined && !cause && !prerequisite ? `through ${labelOf(via)}` : because;
  const [word, tone, Icon] =
    blocked && effect.direction === "on" ? (["Blocked", "danger", Ban] as const) : markOf(effect);
  const indent = Math.max(0, Math.min(depth, MAX_INDENT) - 1);
  return (
    <li
      data-effect={flag}
      data-depth={depth}
      className="flex items-start gap-2 py-1"
      style={{ paddingLeft: `calc(${indent} * min(1.375rem, 3vw))` }}
    >
      {depth > 0 && <CornerDownRight className="mt-0.5 size-3.5 text-muted" />}
      <Badge tone={tone} className="min-w-11">
        <Icon />
        {word}
      </Badge>
      <div className="flex min-w-0 flex-1 flex-wrap items-baseline justify-between gap-x-3 wrap-anywhere">
        <p>
          <span className="font-medium" title={flag}>
            {labelOf(flag)}
          </span>
          : {outcome}
          <span className="text-muted">
            {why && `, ${why}`}
            {notes.length > 0 && ` (${notes.join("; ")})`}
          </span>
        </p>
        {usage && <p className="text-xs text-muted tabular-nums">{usage}</p>}
      </div>
    </li>
  );
}
