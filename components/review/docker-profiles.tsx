import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { ProfileChanges } from "@/lib/engine/evaluate/requirements";
import { PlanSection } from "./plan-section";

export function DockerProfiles({ start, stop }: ProfileChanges): ReactNode {
  if (start.length + stop.length === 0) return null;
  return (
    <PlanSection title="Docker profiles">
      <ul className="flex flex-wrap gap-1.5">
        {start.map((name) => (
          <li key={name} className="flex max-w-full">
            <Badge tone="success" className="h-6 text-xs">
              <ArrowUp /> Start <code>{name}</code>
            </Badge>
          </li>
        ))}
        {stop.map((name) => (
          <li key={name} className="flex max-w-full">
            <Badge tone="warning" className="h-6 text-xs">
              <ArrowDown /> Stop <code>{name}</code>
            </Badge>
          </li>
        ))}
      </ul>
    </PlanSection>
  );
}
