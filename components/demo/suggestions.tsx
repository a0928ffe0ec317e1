import { Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import { Panel } from "./panel";

export function Suggestions(): ReactNode {
  return (
    <Panel title="Suggested tasks" icon={Sparkles} flag="ai.suggestions">
      <ul className="list-inside list-disc space-y-1 marker:text-accent">
        <li>Handle declined cards</li>
        <li>Check the form with a screen reader</li>
      </ul>
    </Panel>
  );
}
