"use client";

import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import { ownUrl } from "@/components/ui/own-url";
import { Tabs } from "@/components/ui/tabs";

const TABS = [
  { value: "curl", label: "curl" },
  { value: "alertmanager", label: "Alertmanager" },
] as const;

export function AlarmHelp({ path }: { path: string }): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number]["value"]>("curl");
  const url = `${ownUrl()}${path.replaceAll("'", "%27")}`;
  const code = {
    curl: `curl -H "Authorization: Bearer $FLAGYARD_TOKEN" \\\n  --json '{"reason":"Latency is up"}' \\\n  '${url}'`,
    alertmanager: `webhook_configs:\n  - url: '${url}'\n    http_config:\n      authorization:\n        credentials_file: /run/secrets/flagyard`,
  };
  return (
    <Tabs label="Alarm" value={tab} onChange={setTab} options={TABS}>
      <CodeBlock code={code[tab]} copyLabel="Copy the alarm's setup" />
    </Tabs>
  );
}
