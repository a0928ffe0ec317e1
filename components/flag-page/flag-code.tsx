"use client";

import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import { Tabs } from "@/components/ui/tabs";
import { type Snippets, snippetsFor } from "./snippets";

const TABS = [
  { value: "gate", label: "Gate" },
  { value: "hook", label: "Hook" },
  { value: "curl", label: "curl" },
] as const;

export function FlagCode({ flagKey, environment }: { flagKey: string; environment: string }): ReactNode {
  const [tab, setTab] = useState<keyof Snippets>("gate");
  return (
    <Tabs label="Code" value={tab} onChange={setTab} options={TABS}>
      <CodeBlock
        code={snippetsFor(flagKey, environment, window.location.origin)[tab]}
        copyLabel="Copy the code"
      />
    </Tabs>
  );
}
