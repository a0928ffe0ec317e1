import Link from "next/link";
import type { ReactNode } from "react";
import { flagPath } from "@/components/data/flag-path";
import { LongList } from "@/components/review/long-list";
import { EnvironmentName } from "@/components/ui/environment-name";
import type { SegmentUse } from "@/lib/engine/targeting/segment-usage";

export function SegmentFlags({ uses, linked }: { uses: readonly SegmentUse[]; linked?: boolean }): ReactNode {
  if (uses.length === 0) return <p className="mt-1 text-xs text-muted">No flag uses it.</p>;
  return (
    <LongList items={uses} className="mt-1 flex flex-wrap items-center gap-x-4 gap-y-1 text-xs text-muted">
      {({ flag, environment }, index) => (
        <li key={index}>
          {linked ? (
            <Link prefetch={false} className="link font-mono" href={flagPath(flag, environment)}>
              {flag}
            </Link>
          ) : (
            <code className="text-ink">{flag}</code>
          )}{" "}
          in <EnvironmentName name={environment} />
        </li>
      )}
    </LongList>
  );
}
