"use client";

import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { counted, flagLabel, named, onOrOff } from "@/components/draft/wording";
import { useCanWriteIn } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { toast } from "@/components/ui/toast";
import { isRemote } from "@/lib/engine/model/remote";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";

/** Switches the flags in the draft of one of the environments shown. */
export function BulkSwitch({
  snapshots,
  flags,
}: {
  snapshots: readonly Snapshot[];
  flags: readonly Flag[];
}): ReactNode {
  return (
    <Menu
      align="start"
      trigger={
        <Button size="sm">
          Switch
          <ChevronDown />
        </Button>
      }
    >
      {snapshots.map((snapshot) => (
        <SwitchItems key={snapshot.environment} snapshot={snapshot} flags={flags} />
      ))}
    </Menu>
  );
}

function SwitchItems({ snapshot, flags }: { snapshot: Snapshot; flags: readonly Flag[] }): ReactNode {
  const { environment } = snapshot;
  const draft = useDraft(snapshot);
  const canWrite = useCanWriteIn(environment);

  function flip(enabled: boolean): void {
    const { next } = draft.plan;
    const keys = flags.map(({ key }) => key).filter((key) => next.flags.has(key));
    const followers = keys.filter((key) => isRemote(next, key, environment));
    const own = keys.filter((key) => !isRemote(next, key, environment));
    if (followers.length > 0)
      toast.error(
        new Error(
          `Not switched, because Unleash decides: ${named(followers.map((key) => flagLabel(next, key)))}`,
        ),
      );
    else if (own.every((key) => stateOf(next, key).enabled === enabled))
      toast.success(`${counted(own.length, "flag")} already switched ${onOrOff(enabled)} in ${environment}`);
    draft.setFlags(own, enabled);
  }
  return [true, false].map((enabled) => (
    <MenuItem key={String(enabled)} disabled={!canWrite} onSelect={() => flip(enabled)}>
      {enabled ? "On" : "Off"} in {environment}
    </MenuItem>
  ));
}
