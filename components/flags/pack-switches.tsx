"use client";

import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { hasSameSubject } from "@/components/draft/flip";
import type { Draft } from "@/components/draft/use-draft";
import { flagLabel, named } from "@/components/draft/wording";
import { useCanWriteIn } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { Switch } from "@/components/ui/switch";
import { packState, reachOf } from "@/lib/engine/evaluate/audiences";
import { isOff } from "@/lib/engine/evaluate/flag-standing";
import { labelOf } from "@/lib/engine/model/definition";
import { packMembers, packSetting, stateOf } from "@/lib/engine/model/snapshot";
import type { Pack, PackState, Snapshot } from "@/lib/engine/model/types";
import { draftMarks } from "./draft-marks";

const MAX_FOLDED = 6;
const STATE_LABEL: Record<PackState, string> = { on: "On", off: "Off", partial: "Partial" };

export function PackSwitches({ snapshot, draft }: { snapshot: Snapshot; draft: Draft }): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const packs = [...snapshot.packs.values()].filter((pack) => packMembers(snapshot, pack).length > 0);
  if (packs.length === 0) return null;
  return (
    <section aria-label="Packs" className="mb-3 flex items-center gap-2 max-sm:overflow-x-auto sm:flex-wrap">
      <h2 className="pr-1 text-xs font-semibold text-muted">Packs</h2>
      {(unfolded ? packs : packs.slice(0, MAX_FOLDED)).map((pack) => (
        <PackSwitch key={pack.key} snapshot={snapshot} draft={draft} pack={pack} />
      ))}
      {packs.length > MAX_FOLDED && (
        <Button variant="ghost" size="sm" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          {unfolded ? "Fewer" : `${packs.length - MAX_FOLDED} more`}
        </Button>
      )}
    </section>
  );
}

/** Why the members that are switched on do not reach everyone. */
function limitsOf(snapshot: Snapshot, pack: Pack): { text: string; heldOff: boolean } | undefined {
  const switchedOn = packMembers(snapshot, pack).filter((key) => stateOf(snapshot, key).enabled);
  const off = switchedOn.filter((key) => isOff(snapshot, key)).length;
  if (off > 0) return { text: `${off} switched on, but off`, heldOff: true };
  const limited = switchedOn.filter((key) => reachOf(snapshot, key).reach === "some").length;
  return limited > 0 ? { text: `${limited} limited`, heldOff: false } : undefined;
}

function PackSwitch({ snapshot, draft, pack }: { snapshot: Snapshot; draft: Draft; pack: Pack }): ReactNode {
  const canWrite = useCanWriteIn(snapshot.environment);
  const members = packMembers(snapshot, pack);
  const { next } = draft.plan;
  const state = packState(next, pack);
  const limits = limitsOf(next, pack);
  const marks = members.flatMap((key) => draftMarks(draft.plan).get(key) ?? []);
  const mark = marks.includes("Unsaved") ? "Unsaved" : marks[0];
  const place = draft.operations.findIndex((operation) =>
    hasSameSubject(operation, { op: "pack", pack: pack.key, enabled: true }),
  );
  return (
    <div
      data-pack={pack.key}
      title={`${pack.description}\n${named(members.map((key) => flagLabel(snapshot, key)))}`.trim()}
      className="flex h-10 shrink-0 items-center gap-2 rounded-lg border px-2.5 sm:h-9"
    >
      <Switch
        label={`Pack: ${labelOf(pack)}`}
        checked={state === "partial" ? state : state === "on"}
        disabled={!canWrite}
        // By its switches, since a pack can read partial with all of them on.
        onCheckedChange={() => draft.setPack(pack.key, packSetting(next, pack) !== "on")}
      />
      <span className="max-w-48 truncate font-medium">{labelOf(pack)}</span>
      <span className="text-xs text-muted">{STATE_LABEL[state]}</span>
      {limits && <Badge tone={limits.heldOff ? "warning" : "neutral"}>{limits.text}</Badge>}
      {mark && <Badge tone="accent">{mark}</Badge>}
      {/* No flip leads back to partial. */}
      {place >= 0 && (
        <IconButton
          label={`Take back the ${labelOf(pack)} pack`}
          size="sm"
          className="-mx-1.5"
          onClick={() => draft.remove(place)}
        >
          <Undo2 />
        </IconButton>
      )}
    </div>
  );
}
