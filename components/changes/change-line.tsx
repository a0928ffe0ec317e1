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
import { EnvironmentName } from "@/components/ui/environment-name";
import type { Change } from "@/lib/engine/model/changes";
import { changeParts } from "@/lib/engine/words/describe-change";
import { describeNewFlag } from "@/lib/engine/words/describe-new-flag";
import type { Wording } from "@/lib/engine/words/tense";

function iconOf({ type, from, to }: Change): [LucideIcon, string] {
  if (type === "study") return [(to ?? from)?.kind === "experiment" ? Split : TrendingUp, "text-accent-ink"];
  if (to === true) return [ToggleRight, "text-success"];
  if (to === false || type === "override") return [ToggleLeft, "text-muted"];
  if (from === null) return [CirclePlus, "text-accent-ink"];
  return to === null ? [CircleMinus, "text-danger"] : [Pencil, "text-muted"];
}

const TARGETING: readonly Change["type"][] = ["rules", "variants", "segment"];

interface ChangeLineProps extends Wording {
  change: Change;
  /** Leads to the flag's page, and to its rollout's or experiment's. */
  linked?: boolean;
  /** The one that saved it. */
  revision?: number;
  /** Leaves out what a new flag is like. */
  brief?: boolean;
}

export function ChangeLine({ change, linked, revision, brief, ...wording }: ChangeLineProps): ReactNode {
  const { segments, labelOf } = wording;
  const { before, subject, after, cause, details } = changeParts(change, wording);
  const [Icon, colour] = iconOf(change);
  const created = change.type === "definition" && !change.from && change.to;
  const notes =
    created && !brief ? [created.description, describeNewFlag(created, labelOf)].filter(Boolean) : details;
  // The sentence ends with its environment.
  const environment = "environment" in change ? change.environment : undefined;
  const key = "flag" in change ? change.flag : undefined;
  return (
    <div className="flex gap-2">
      <Icon className={cn("mt-0.5 shrink-0", colour)} />
      <div className="min-w-0 wrap-anywhere">
        <p>
          {before}{" "}
          {linked && key !== undefined ? (
            <Link
              prefetch={false}
              href={flagPath(key, environment)}
              title={key}
              className="font-medium underline decoration-line-strong underline-offset-2 hover:decoration-ink"
            >
              {subject}
            </Link>
          ) : (
            <span title={key} className="font-medium">
              {subject}
            </span>
          )}
          {after && ` ${environment ? after.slice(0, -environment.length) : after}`}
          {environment && <EnvironmentName name={environment} />}
          {change.type === "definition" && !(change.from && change.to) && key !== subject && (
            <>
              {" "}
              <code className="ml-1 text-xs text-muted">{key}</code>
            </>
          )}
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
