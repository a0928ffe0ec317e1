"use client";

import { type ReactNode, useMemo } from "react";
import { useSnapshot } from "@/components/data/use-snapshot";
import { useDraft } from "@/components/draft/use-draft";
import { PendingLinks } from "@/components/flags/pending-links";
import { usePending } from "@/components/flags/use-pending";
import { RolloutBadge } from "@/components/rollouts/rollout-status";
import { useLastRollout } from "@/components/rollouts/use-rollouts";
import { useCanWriteIn } from "@/components/shell/current-user";
import { ViewerHere } from "@/components/shell/viewer-here";
import { Badge } from "@/components/ui/badge";
import { cn } from "@/components/ui/cn";
import { EnvironmentName } from "@/components/ui/environment-name";
import { Switch } from "@/components/ui/switch";
import { ValueButton, ValueChip } from "@/components/values/value-button";
import { labelOf } from "@/lib/engine/model/definition";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { type FlagSummary, summariseFlag } from "@/lib/engine/words/flag-summary";
import { draftStatus } from "./draft-status";
import { useOpenEnvironment } from "./use-open-environment";

interface EnvironmentRowProps {
  /** Of the environment that the page is in. */
  snapshot: Snapshot;
  flag: Flag;
  saved: FlagSummary;
  hasDraft: boolean;
}

function describeTakes({ count, labels }: FlagSummary["takes"]): string {
  const rest = count > labels.length ? [`${(count - labels.length).toLocaleString("en")} more`] : [];
  const names = new Intl.ListFormat("en").format([...labels, ...rest]);
  return `${names} ${count === 1 ? "goes" : "go"} off with it`;
}

function RolloutNow({ flag, environment }: { flag: string; environment: string }): ReactNode {
  const rollout = useLastRollout(flag, environment).data;
  return rollout && !rollout.endedAt && <RolloutBadge status={rollout.status} />;
}

export function EnvironmentRow({ snapshot, flag, saved, hasDraft }: EnvironmentRowProps): ReactNode {
  const { environment } = saved;
  const current = environment === snapshot.environment;
  // Another environment's flags are loaded only to plan its draft.
  const held = useSnapshot(hasDraft ? environment : undefined).data ?? snapshot;
  const draft = useDraft(held);
  const { next } = draft.plan;
  const planned = held.environment === environment && next.flags.has(flag.key);
  const shown = useMemo(() => (planned ? summariseFlag(next, flag) : saved), [planned, next, flag, saved]);
  const status = planned ? draftStatus(draft, flag) : undefined;
  const blocked = status?.tone === "danger";
  const { takes } = shown.enabled ? shown : saved;
  const open = useOpenEnvironment(environment);
  const canWrite = useCanWriteIn(environment);
  const pending = usePending(environment)(flag.key);
  return (
    <li
      className={cn(
        "grid grid-cols-[1fr_auto] items-center gap-x-4 px-4 py-2 sm:grid-cols-[9rem_1fr_auto] sm:py-2.5",
        current && "bg-canvas shadow-[inset_2px_0_var(--color-accent)]",
      )}
    >
      <button
        type="button"
        aria-label={`Open ${environment}`}
        aria-current={current}
        className="flex min-h-6 min-w-0 items-center text-muted hover:text-ink hover:underline aria-[current=true]:text-ink"
        onClick={() => open.mutate(undefined)}
      >
        <EnvironmentName name={environment} />
      </button>
      <div className="min-w-0 wrap-anywhere max-sm:row-start-2">
        <p className="flex flex-wrap items-center gap-x-2">
          <span className={cn("font-medium", shown.heldOff && "text-warning", blocked && "text-danger")}>
            {blocked ? "Blocked" : shown.who}
          </span>{" "}
          {shown.values !== undefined &&
            (current ? (
              <ValueButton snapshot={snapshot} flag={flag} text={shown.values} />
            ) : (
              <ValueChip text={shown.values} />
            ))}
          {shown.inRollout && <RolloutNow flag={flag.key} environment={environment} />}
          {shown.remote && <Badge>Follows Unleash</Badge>}
          {status?.mark && <Badge tone="accent">{status.mark}</Badge>}
        </p>
        {shown.missingEnvVars.length > 0 && (
          <p className="text-xs text-warning">Needs {shown.missingEnvVars.join(", ")}</p>
        )}
        {takes.count > 0 && !blocked && <p className="text-xs text-muted">{describeTakes(takes)}</p>}
        <ViewerHere environment={environment} />
        <PendingLinks pending={pending} max={20} />
      </div>
      <Switch
        className="max-sm:row-span-2"
        label={current ? labelOf(flag) : `${labelOf(flag)} in ${environment}`}
        checked={open.isPending && open.variables ? open.variables.enabled === true : shown.enabled}
        heldOff={shown.heldOff || blocked}
        disabled={!canWrite || flag.archived || shown.remote}
        onCheckedChange={(enabled) =>
          current ? draft.setFlag(flag.key, enabled) : open.mutate({ op: "set", flag: flag.key, enabled })
        }
      />
    </li>
  );
}
