import { Cog, Database, KeyRound, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import type { HistoryEntry } from "@/app/actions/history";

const AUTHORS = {
  user: { Icon: UserRound, prefix: "" },
  token: { Icon: KeyRound, prefix: "Token " },
  system: { Icon: Cog, prefix: "" },
  database: { Icon: Database, prefix: "Made in the database by " },
};

export function EntryAuthor({ entry }: { entry: HistoryEntry }): ReactNode {
  const { Icon, prefix } = AUTHORS[entry.actorType];
  return (
    <span className="flex min-w-0 gap-2 font-medium text-ink wrap-anywhere">
      <Icon className="mt-0.5 text-muted" />
      {prefix + entry.actor}
    </span>
  );
}
