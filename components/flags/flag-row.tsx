"use client";

import { Fragment, memo, type ReactNode, useId } from "react";
import { flagLabel, named } from "@/components/draft/wording";
import { RolloutProgress } from "@/components/rollouts/rollout-progress";
import { Badge } from "@/components/ui/badge";
import { Switch } from "@/components/ui/switch";
import { ValueButton } from "@/components/values/value-button";
import { sameValue } from "@/lib/engine/model/canonical-json";
import { labelOf } from "@/lib/engine/model/definition";
import type { RolloutSummary } from "@/lib/engine/model/rollouts";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { DraftMark } from "./draft-marks";
import { FlagName } from "./flag-name";
import { NOTE_CLASS, type Note } from "./flag-notes";
import { PendingLinks } from "./pending-links";
import { RowDate } from "./row-date";
import { RowFrame, type RowFrameProps } from "./row-frame";
import type { Sort } from "./sort-flags";
import type { Pending } from "./use-pending";

interface FlagRowProps extends RowFrameProps {
  sort: Sort;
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
  sort,
  linkEnvironment,
  enabled,
  off,
  value,
  mark,
  notes,
  pending,
  rollout,
  onFlip,
  ...frame
}: FlagRowProps): ReactNode {
  const notesId = useId();
  const { snapshot, flag } = frame;
  const state = stateOf(snapshot, flag.key);
  const follows = state.source === "remote";
  const requires =
    flag.requires.length > 0 && `Requires ${named(flag.requires.map((key) => flagLabel(snapshot, key)))}`;
  return (
    <RowFrame {...frame} marked={Boolean(mark)}>
      <Switch
        label={labelOf(flag)}
        aria-describedby={notesId}
        className="scroll-my-32"
        checked={enabled && !flag.archived}
        heldOff={off}
        disabled={!onFlip || flag.archived || follows}
        onCheckedChange={(next) => onFlip?.(flag.key, next)}
      />
      <div className="grid min-w-0 flex-1 grid-cols-1 items-center gap-x-5 md:grid-cols-[minmax(0,5fr)_minmax(0,3fr)_10rem] xl:grid-cols-[minmax(0,1fr)_minmax(0,1fr)_10rem]">
        <FlagName flag={flag} linkEnvironment={linkEnvironment}>
          {follows && <Badge>Follows Unleash</Badge>}
          {mark && <Badge tone="accent">{mark}</Badge>}
        </FlagName>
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
          <RowDate flag={flag} state={state} sort={sort} />
        </p>
      </div>
    </RowFrame>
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
