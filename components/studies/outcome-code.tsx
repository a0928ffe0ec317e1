"use client";

import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import { ownUrl } from "@/components/ui/own-url";
import { Tabs } from "@/components/ui/tabs";

const TABS = [
  { value: "server", label: "Server" },
  { value: "hook", label: "Hook" },
  { value: "curl", label: "curl" },
] as const;
type Tab = (typeof TABS)[number]["value"];

function snippetsFor(metric: string, stickiness: string): Record<Tab, string> {
  const field = stickiness === "default" ? "userId" : stickiness;
  const name = JSON.stringify(metric);
  const context = ["userId", "sessionId", "workspace"].includes(field)
    ? `{ ${field} }`
    : `{ properties: { ${JSON.stringify(field)}: id } }`;
  const body = JSON.stringify({ batch: "a-new-id-each-time", outcomes: [{ metric, unit: "42" }] });
  return {
    server: `flags.track(${name}, ${context});`,
    hook: `import { useTrack } from "flagyard-sdk/react";\n\nconst track = useTrack();\ntrack(${name}); // A rollout counts it only if the metric trusts browsers.`,
    curl: `curl -H "Authorization: Bearer $FLAGYARD_TOKEN" \\\n  --json '${body.replaceAll("'", "'\\''")}' \\\n  '${ownUrl()}/api/sdk/events'`,
  };
}

/** How an app sends one outcome of a metric. `field` is the context field that holds the unit. */
export function OutcomeCode({ metric, field }: { metric: string; field: string }): ReactNode {
  const [tab, setTab] = useState<Tab>("server");
  return (
    <Tabs label="Code that sends an outcome" value={tab} onChange={setTab} options={TABS}>
      <CodeBlock code={snippetsFor(metric, field)[tab]} copyLabel="Copy the code" />
    </Tabs>
  );
}
