"use client";

import { type ReactNode, useState } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { Button } from "@/components/ui/button";
import { ChipInput } from "@/components/ui/chip-input";
import { Dialog, DialogCancel } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";

const CHOICES = [
  { value: "on", label: "On" },
  { value: "off", label: "Off" },
] as const;

interface AddOverrideProps {
  snapshot: Snapshot;
  flag: Flag;
  onClose: () => void;
}

export function AddOverride({ snapshot, flag, onClose }: AddOverrideProps): ReactNode {
  const { setOverride } = useDraft(snapshot);
  const grants = flag.kind === "entitlement";
  const { enabled, rules } = stateOf(snapshot, flag.key);
  const [names, setNames] = useState<string[]>([]);
  const [choice, setChoice] = useState<"on" | "off">(enabled && rules.length === 0 ? "off" : "on");
  const [tried, setTried] = useState(false);
  const unknown = names.find((name) => !snapshot.workspaces.has(name));

  function add(): void {
    setTried(true);
    if (unknown !== undefined || names.length === 0) return;
    for (const name of names) setOverride(flag.key, grants || choice === "on", name);
    onClose();
  }
  const missing = tried && names.length === 0 ? "Choose a workspace." : undefined;
  return (
    <Dialog
      open
      size="sm"
      onOpenChange={onClose}
      title={`${grants ? "Grant it" : "Override it"} in ${snapshot.environment}`}
      description={
        grants ? undefined : "An override beats the switch and the rules, but not what the flag requires."
      }
      onSubmit={add}
      footer={
        <>
          <DialogCancel />
          <Button type="submit" variant="primary">
            Add to draft
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-4">
        <Field
          label="Workspaces"
          error={unknown === undefined ? missing : `There is no workspace '${unknown}'.`}
        >
          <ChipInput
            value={names}
            onChange={setNames}
            separator={/\s+/}
            suggestions={[...snapshot.workspaces.keys()]}
          />
        </Field>
        {!grants && (
          <SegmentedControl
            label="Override"
            className="self-start"
            value={choice}
            onChange={setChoice}
            options={CHOICES}
          />
        )}
      </div>
    </Dialog>
  );
}
