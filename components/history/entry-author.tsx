import { Cog, Database, KeyRound, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import type { HistoryEntry } from "@/app/actions/history";
import { Person } from "@/components/people/person";

const AUTHORS = {
  user: { Icon: UserRound, prefix: "" },
  token: { Icon: KeyRound, prefix: "Token " },
  system: { Icon: Cog, prefix: "" },
  database: { Icon: Database, prefix: "Made in the database by " },
};

export function EntryAuthor({ entry }: { entry: HistoryEntry }): ReactNode {
  const { Icon, prefix } = AUTHORS[entry.actorType];
  return (
    <span className="inline-flex min-w-0 items-center gap-1 wrap-anywhere">
      <Icon className="size-3.5" />
      {entry.actorType === "user" ? <Person address={entry.actor} /> : prefix + entry.actor}
    </span>
  );
}
