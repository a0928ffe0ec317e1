import { Gate } from "flagyard-sdk/react";
import { Bell } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Panel } from "./panel";

const CHANNELS = [
  ["notifications.digest", "Daily digest"],
  ["notifications.email", "Email"],
  ["notifications.chat", "Chat"],
] as const;

export function Inbox(): ReactNode {
  return (
    <Panel title="Inbox" icon={Bell} flag="notifications">
      <ul className="list-inside list-disc space-y-1 marker:text-accent">
        <Gate flag="comments.mentions">
          <li>Design mentioned you</li>
        </Gate>
        <li>“Choose a payment provider” is done</li>
      </ul>
      <p className="mt-2.5 flex flex-wrap items-center gap-1.5 border-t pt-2.5 text-xs text-muted">
        <Gate not anyOf={CHANNELS.map(([flag]) => flag)} fallback="Also sent by">
          Shown here only
        </Gate>
        {CHANNELS.map(([flag, label]) => (
          <Gate key={flag} flag={flag}>
            <Badge>{label}</Badge>
          </Gate>
        ))}
      </p>
    </Panel>
  );
}
