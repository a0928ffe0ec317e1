import Link from "next/link";
import type { ReactNode } from "react";
import { flagPath } from "@/components/data/flag-path";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import type { Pack } from "@/lib/engine/model/types";

const SHOWN = 20;

export function PackMembers({ pack: { flags } }: { pack: Pack }): ReactNode {
  const labelOf = useFlagLabels();
  return (
    <p className="mt-1.5 flex flex-wrap items-center gap-1 text-xs text-muted">
      {flags.length === 0 && "No flags yet"}
      {flags.slice(0, SHOWN).map((key) => (
        <Link
          key={key}
          prefetch={false}
          href={flagPath(key)}
          className="rounded bg-subtle px-1.5 py-1 text-ink hover:underline"
        >
          {labelOf(key)}
        </Link>
      ))}
      {flags.length > SHOWN && `and ${(flags.length - SHOWN).toLocaleString("en")} more`}
    </p>
  );
}
