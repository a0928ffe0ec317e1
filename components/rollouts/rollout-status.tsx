import {
  CircleCheck,
  CirclePause,
  CircleSlash,
  Hourglass,
  type LucideIcon,
  TrendingUp,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tones";
import type { RolloutStatus } from "@/lib/engine/model/studies";

interface StatusLook {
  word: string;
  tone: Tone;
  Icon: LucideIcon;
  /** The colour of its stage's bar. */
  fill: string;
}

export const STATUS_LOOKS: Record<RolloutStatus, StatusLook> = {
  running: { word: "Rolling out", tone: "accent", Icon: TrendingUp, fill: "bg-accent" },
  held: { word: "Held", tone: "warning", Icon: Hourglass, fill: "bg-warning" },
  paused: { word: "Paused", tone: "warning", Icon: CirclePause, fill: "bg-warning" },
  "rolled-back": { word: "Rolled back", tone: "danger", Icon: Undo2, fill: "bg-danger-solid" },
  completed: { word: "Completed", tone: "success", Icon: CircleCheck, fill: "bg-success" },
  cancelled: { word: "Cancelled", tone: "neutral", Icon: CircleSlash, fill: "bg-control" },
};

export function RolloutBadge({ status }: { status: RolloutStatus }): ReactNode {
  const { word, tone, Icon } = STATUS_LOOKS[status];
  return (
    <Badge tone={tone}>
      <Icon />
      {word}
    </Badge>
  );
}
