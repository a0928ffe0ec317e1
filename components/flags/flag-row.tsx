"use client";

import Link from "next/link";
import { Fragment, memo, type ReactNode, useId } from "react";
import { flagPath } from "@/components/data/flag-path";
import { flagLabel, named } from "@/components/draft/wording";
import { FlagMenu } from "@/components/flag-form/flag-menu";
import { Person } from "@/components/people/person";
import { RolloutProgress } from "@/components/rollouts/rollout-progress";
import { Badge } from "@/components/ui/badge";
import { cn } from "@/components/ui/cn";
import { RelativeTime } from "@/components/ui/relative-time";
import { Switch } from "@/components/ui/switch";
import { ValueButton } from "@/components/values/value-button";
import { sameValue } from "@/lib/engine/model/canonical-json";
import { labelOf } from "@/lib/engine/model/definition";
import type { RolloutSummary } from "@/lib/engine/model/rollouts";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { DraftMark } from "./draft-marks";
import type { Note } from "./flag-notes";
import { PendingLinks } from "./pending-links";
import type { Pending } from "./use-pending";

const NOTE_CLASS: Record<Note["tone"], string> = {
  plain: "text-ink",
  draft: "font-medium text-accent-ink",
  warning: "text-warning",
  danger: "font-medium text-danger",
};

interface FlagRowProps {
  snapshot: Snapshot;
  flag: Flag;
  /** The environment in the URL, which links carry on. */
  linkEnvironment: string;
  enabled: boolean;
  /** It reaches nobody, whatever its switch says. */
  off: boolean;
  /** What a typed flag gives, in words. */
  value: string | undefined;
  mark: DraftMark | undefined;
  pending: readonly Pending[];
  rollout: RolloutSummary | undefined;
  notes: readonly Note[];
  /** Absent for those who may not write. */
  onFlip?: (key: string, enabled: boolean) => void;
}

function Row({
  snapshot,
  flag,
  linkEnvironment,
  enabled,
  off,
  value,
  mark,
  notes,
  pending,
  rollout,
  onFlip,
}: FlagRowProps): ReactNode {
  const notesId = useId();
  const { updatedAt, updatedBy, source } = stateOf(snapshot, flag.key);
  const requires =
    flag.requires.length > 0 && `Requires ${named(flag.requires.map((key) => flagLabel(snapshot, key)))}`;
  return (
    <div
      data-flag={flag.key}
      className={cn(
        "flex min-h-12 items-start gap-3 border-t py-2 pr-1.5 pl-3 md:items-center md:py-1",
        mark ? "bg-accent-soft/45 shadow-[inset_2px_0_0_var(--color-accent)]" : "hover:bg-canvas",
      )}
    >
      <Switch
        label={labelOf(flag)}
        aria-describedby={notesId}
        className="scroll-my-32"
        checked={enabled && !flag.archived}
        heldOff={off}
        disabled={!onFlip || flag.archived || source === "remote"}
        onCheckedChange={(next) => onFlip?.(flag.key, next)}
      />
      <div className="grid min-w-0 flex-1 grid-cols-1 items-center gap-x-5 md:grid-cols-[minmax(0,5fr)_minmax(0,3fr)_10rem] xl:grid-cols-[minmax(0,1fr)_minmax(0,1fr)_10rem]">
        <div>
          <div className="flex items-center gap-x-2 max-md:flex-wrap">
            <Link
              href={flagPath(flag.key, linkEnvironment)}
              prefetch={false}
              title={labelOf(flag)}
              className={cn("truncate font-medium hover:underline", !flag.label && "font-mono")}
            >
              {labelOf(flag)}
            </Link>
            {flag.label && (
              <code title={flag.key} className="shrink-[9] truncate text-xs text-muted">
                {flag.key}
              </code>
            )}
            {flag.kind !== "release" && <Badge>{flag.kind}</Badge>}
            {flag.archived && <Badge tone="warning">Archived</Badge>}
            {source === "remote" && <Badge>Follows Unleash</Badge>}
            {mark && <Badge tone="accent">{mark}</Badge>}
          </div>
          <p title={flag.description} className="truncate text-xs text-muted">
            {flag.description}
          </p>
        </div>
        <div className="flex items-center gap-x-3 text-xs max-xl:flex-wrap">
          {value && <ValueButton snapshot={snapshot} flag={flag} text={value} />}
          <div className="min-w-0 flex-1 max-xl:basis-full">
            <p id={notesId} className="text-muted wrap-anywhere">
              {notes.map(({ text, tone }, index) => (
                <Fragment key={text}>
                  {index > 0 && " · "}
                  <span className={NOTE_CLASS[tone]}>{text}</span>
                </Fragment>
              ))}
            </p>
            {rollout && <RolloutProgress rollout={rollout} />}
            <PendingLinks pending={pending} />
            {requires && (
              <p title={requires} className="truncate text-muted">
                {requires}
              </p>
            )}
          </div>
        </div>
        <p className="flex gap-x-1 text-xs text-muted md:flex-col md:text-right">
          <RelativeTime date={updatedAt} className="shrink-0" />
          <span className="truncate">
            by <Person address={updatedBy} />
          </span>
        </p>
      </div>
      <FlagMenu snapshot={snapshot} flag={flag} />
    </div>
  );
}

/** A flip renders only the rows that it changes. */
export const FlagRow = memo(Row, (before, after) =>
  (Object.keys(after) as (keyof FlagRowProps)[]).every((name) =>
    name === "notes" || name === "pending"
      ? sameValue(before[name], after[name])
      : before[name] === after[name],
  ),
);
