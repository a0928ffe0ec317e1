import {
  CircleMinus,
  CirclePlus,
  type LucideIcon,
  Pencil,
  Split,
  ToggleLeft,
  ToggleRight,
  TrendingUp,
} from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { flagPath } from "@/components/data/flag-path";
import { TargetingDiff } from "@/components/rules/targeting-diff";
import { StudyDetails } from "@/components/studies/study-details";
import { cn } from "@/components/ui/cn";
import type { Change } from "@/lib/engine/model/changes";
import { changeParts } from "@/lib/engine/words/describe-change";
import { describeNewFlag } from "@/lib/engine/words/describe-fields";
import type { Segments } from "@/lib/engine/words/describe-rule";

function iconOf({ type, from, to }: Change): [LucideIcon, string] {
  if (type === "study") return [(to ?? from)?.kind === "experiment" ? Split : TrendingUp, "text-accent-ink"];
  if (to === true) return [ToggleRight, "text-success"];
  if (to === false || type === "override") return [ToggleLeft, "text-muted"];
  if (from === null) return [CirclePlus, "text-accent-ink"];
  return to === null ? [CircleMinus, "text-danger"] : [Pencil, "text-muted"];
}

const TARGETING: readonly Change["type"][] = ["rules", "variants", "segment"];

interface ChangeLineProps {
  change: Change;
  /** Leads to the flag's page, and to its rollout's or experiment's. */
  linked?: boolean;
  /** The one that saved it. */
  revision?: number;
  segments?: Segments;
}

export function ChangeLine({ change, linked, revision, segments }: ChangeLineProps): ReactNode {
  const { noun, subject, action, cause, details } = changeParts(change, segments);
  const [Icon, colour] = iconOf(change);
  const created = change.type === "definition" && !change.from && change.to;
  const notes = created ? [describeNewFlag(created).join(" · ")].filter(Boolean) : details;
  const keyClass = "font-mono text-xs font-medium";
  return (
    <div className="flex gap-2">
      <Icon className={cn("mt-0.5 shrink-0", colour)} />
      <div className="min-w-0 wrap-anywhere">
        <p>
          {noun && `${noun} `}
          {linked && "flag" in change ? (
            <Link
              prefetch={false}
              href={flagPath(subject, "environment" in change ? change.environment : undefined)}
              className={cn(
                keyClass,
                "underline decoration-line-strong underline-offset-2 hover:decoration-ink",
              )}
            >
              {subject}
            </Link>
          ) : (
            <span className={keyClass}>{subject}</span>
          )}{" "}
          {action}
          {cause && <span className="text-muted"> {cause}</span>}
        </p>
        {change.type !== "study" &&
          notes.map((detail) => (
            <p
              key={detail}
              className={cn("text-xs text-muted", change.type !== "value" && "first-letter:uppercase")}
            >
              {detail}
            </p>
          ))}
        {change.type === "study" && (
          <StudyDetails change={change} linked={linked} revision={revision} segments={segments} />
        )}
        {TARGETING.includes(change.type) && <TargetingDiff change={change} segments={segments} />}
      </div>
    </div>
  );
}
