import { CircleStop, Split } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { ExperimentStatus } from "@/lib/engine/model/studies";

export function ExperimentBadge({ status }: { status: ExperimentStatus }): ReactNode {
  return status === "running" ? (
    <Badge tone="accent">
      <Split /> Running
    </Badge>
  ) : (
    <Badge>
      <CircleStop /> Stopped
    </Badge>
  );
}
