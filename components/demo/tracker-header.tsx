import { Gate } from "flagyard-sdk/react";
import { Download, ShoppingBag } from "lucide-react";
import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button";
import type { Task } from "./tasks";

const ACCOUNT_FEATURES = [
  ["sso", "Single sign-on"],
  ["sso.provisioning", "Provisioning"],
  ["audit-log", "Audit log"],
  ["billing", "Billing"],
] as const;

function csvAddress(tasks: readonly Task[]): string {
  const rows = tasks.map(({ title, status, owner }) => `${title},${status},${owner}`);
  return `data:text/csv,${encodeURIComponent(["Task,Status,Owner", ...rows].join("\r\n"))}`;
}

export function TrackerHeader({ tasks }: { tasks: readonly Task[] }): ReactNode {
  return (
    <div className="flex min-h-13 flex-wrap items-center gap-x-3 gap-y-2 border-b bg-surface px-3 py-2.5">
      <span id="demo-logo" className="grid size-7 place-items-center rounded-md bg-accent text-on-accent">
        <ShoppingBag />
      </span>
      <h2 className="mr-auto text-lg font-semibold tracking-tight">New checkout</h2>
      {ACCOUNT_FEATURES.map(([flag, label]) => (
        <Gate key={flag} flag={flag}>
          <Badge tone="accent">{label}</Badge>
        </Gate>
      ))}
      <Gate flag="presence">
        <span className="flex items-center gap-1.5 text-xs text-muted">
          <span className="flex -space-x-0.5">
            {["Design", "Web", "Product"].map((team) => (
              <Avatar key={team} name={team} className="size-6 ring-2 ring-surface" />
            ))}
          </span>
          3 here now
        </span>
      </Gate>
      <Gate flag={["projects", "exports"]}>
        <a className={buttonClass({ size: "sm" })} href={csvAddress(tasks)} download="tasks.csv">
          <Download />
          Export CSV
        </a>
      </Gate>
    </div>
  );
}
