"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import { ownUrl } from "@/components/ui/own-url";
import { Section } from "@/components/ui/section";
import { Tabs } from "@/components/ui/tabs";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { STACKS, type Stack, snippetsFor } from "./snippets";

export function FlagCode({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const [chosen, choose] = useState<Stack>("React");
  const { environment } = snapshot;
  const state = stateOf(snapshot, flag.key);
  const variant = [...state.rules, state].flatMap(({ variants = [] }) => variants)[0]?.name;
  const snippets = snippetsFor({ ...flag, variant }, environment, ownUrl());
  const options = STACKS.filter((stack) => snippets[stack]).map((value) => ({ value, label: value }));
  const stack = snippets[chosen] ? chosen : "Next.js";
  return (
    <Section
      title="Use it in code"
      description={flag.serverOnly && "It is server-only, so browsers never get it."}
      actions={
        <Link
          className="link text-xs"
          href={`/connect?${new URLSearchParams({ environment, flag: flag.key })}`}
        >
          Set up your app
        </Link>
      }
    >
      <Tabs label="Code" value={stack} onChange={choose} options={options}>
        <CodeBlock code={snippets[stack] ?? ""} copyLabel="Copy the code" />
      </Tabs>
    </Section>
  );
}
