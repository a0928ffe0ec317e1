"use client";

import type { ReactNode } from "react";
import { NewFlagButton } from "@/components/flag-form/new-flag-button";
import { useCan } from "@/components/shell/current-user";
import { CodeBlock } from "@/components/ui/code-block";
import { ownUrl } from "@/components/ui/own-url";
import { Section } from "@/components/ui/section";
import { Select } from "@/components/ui/select";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { Stack } from "./stacks";

const TITLE = "3. Add the code";
const MAX_CHOICES = 100;

interface CodeStepProps {
  snapshot: Snapshot;
  stack: Stack;
  flags: readonly Flag[];
  flag: Flag | undefined;
  app: string;
  secret: string | undefined;
  onChooseFlag: (key: string) => void;
}

export function CodeStep({
  snapshot,
  stack,
  flags,
  flag,
  app,
  secret,
  onChooseFlag,
}: CodeStepProps): ReactNode {
  const next = useCan("write") ? "Create one here." : "Ask an editor or an admin to create one.";
  if (!flag)
    return (
      <Section title={TITLE} description={`The code needs a flag to check. ${next}`}>
        <NewFlagButton snapshot={snapshot} variant="secondary" stay />
      </Section>
    );
  const token = secret ?? "your-token";
  const { install, files, run } = stack.setUp({ url: ownUrl(), token, app, flag: flag.key, type: flag.type });
  const choice = (
    <Select
      aria-label="Flag to check"
      className="max-w-56 font-mono"
      value={flag.key}
      onChange={({ target }) => onChooseFlag(target.value)}
    >
      {[...new Set([...flags.slice(0, MAX_CHOICES), flag])].map(({ key }) => (
        <option key={key} value={key}>
          {key}
        </option>
      ))}
    </Select>
  );
  return (
    <Section title={TITLE} description={stack.note} actions={choice}>
      <div className="flex flex-col gap-2">
        {install && <CodeBlock code={install} copyLabel="Copy the install command" />}
        {files.map(({ name, code }) => (
          <CodeBlock key={name} code={code} copyLabel={`Copy ${name}`} />
        ))}
        <CodeBlock code={run} copyLabel="Copy the command that runs it" />
      </div>
    </Section>
  );
}
