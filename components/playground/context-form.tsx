"use client";

import { Plus, X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { FieldNameInput } from "@/components/rules/field-name-input";
import { replaced } from "@/components/rules/lists";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { Combobox } from "@/components/ui/combobox";
import { CONTROL_CLASS } from "@/components/ui/control-class";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { useUrlParam } from "@/components/ui/use-url-param";
import { valuesOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { useOtherFields } from "./use-playground-context";

const OWN_INPUTS = ["userId", "sessionId", "workspace", "default", "random"];
const MAX_OFFERED = 8;

function fieldsInUse(snapshot: Snapshot): string[] {
  const rules = [...valuesOf(snapshot).states.values()].flatMap((state) => state.rules);
  const names = [
    ...[...rules, ...snapshot.segments.values()].flatMap(({ constraints = [] }) =>
      constraints.map(({ contextName }) => contextName),
    ),
    ...rules.flatMap(({ name, parameters }) =>
      name === "remoteAddress" ? name : (parameters?.stickiness ?? []),
    ),
  ];
  return [...new Set(names)].filter((name) => name && !OWN_INPUTS.includes(name));
}

function UrlField({ name, label }: { name: string; label: string }): ReactNode {
  const [value, setValue] = useUrlParam(name);
  return (
    <Field label={label}>
      <Input
        className="font-mono"
        placeholder={name}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        value={value}
        onChange={(event) => setValue(event.target.value)}
      />
    </Field>
  );
}

function WorkspaceField({ workspaces }: Pick<Snapshot, "workspaces">): ReactNode {
  const [value, setValue] = useUrlParam("workspace");
  const options = useMemo(
    () => [...workspaces.values()].map(({ name, label }) => ({ value: name, label })),
    [workspaces],
  );
  return (
    <Field label="Workspace" className="relative">
      <Combobox
        className={cn(CONTROL_CLASS, "h-9 font-mono sm:h-8")}
        placeholder="workspace"
        options={options}
        value={value}
        onChange={setValue}
        onPick={setValue}
      />
    </Field>
  );
}

export function ContextForm({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const [pairs, setPairs] = useOtherFields();
  const used = useMemo(() => fieldsInUse(snapshot), [snapshot]);
  const offered = used.filter((field) => !pairs.some(([name]) => name === field)).slice(0, MAX_OFFERED);
  return (
    <Card className="mb-4 flex flex-col gap-3 p-4">
      <div className="grid gap-3 sm:grid-cols-3">
        <UrlField name="userId" label="User" />
        <UrlField name="sessionId" label="Session" />
        <WorkspaceField workspaces={snapshot.workspaces} />
      </div>
      {pairs.map(([name, value], index) => (
        <div key={index} className="grid grid-cols-[1fr_1fr_auto] items-end gap-3">
          <Field label="Field">
            <FieldNameInput
              value={name}
              suggestions={used}
              onChange={(next) => setPairs(replaced(pairs, index, [next, value]))}
            />
          </Field>
          <Field label="Value">
            <Input
              className="font-mono"
              value={value}
              onChange={(event) => setPairs(replaced(pairs, index, [name, event.target.value]))}
            />
          </Field>
          <IconButton label={`Remove ${name || "field"}`} onClick={() => setPairs(replaced(pairs, index))}>
            <X />
          </IconButton>
        </div>
      ))}
      <div className="flex flex-wrap gap-1">
        <Button size="sm" onClick={() => setPairs([...pairs, ["", ""]])}>
          <Plus /> Add field
        </Button>
        {offered.map((name) => (
          <Button
            key={name}
            size="sm"
            variant="ghost"
            className="max-w-full font-mono"
            aria-label={`Add ${name}`}
            onClick={() => setPairs([...pairs, [name, ""]])}
          >
            <Plus />
            <span className="truncate">{name}</span>
          </Button>
        ))}
      </div>
    </Card>
  );
}
