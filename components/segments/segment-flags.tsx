import Link from "next/link";
import type { ReactNode } from "react";
import { flagPath } from "@/components/data/flag-path";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { LongList } from "@/components/review/long-list";
import { EnvironmentName } from "@/components/ui/environment-name";
import type { SegmentUse } from "@/lib/engine/targeting/segment-usage";

/** Holds its line while `uses` load, so that the buttons of the segments below stay where they are. */
export function SegmentFlags({ uses }: { uses: readonly SegmentUse[] | undefined }): ReactNode {
  const labelOf = useFlagLabels();
  if (!uses?.length) return <p className="mt-1 min-h-lh text-xs text-muted">{uses && "No flag uses it."}</p>;
  return (
    <LongList items={uses} className="mt-1 flex flex-wrap items-center gap-x-4 gap-y-1 text-xs text-muted">
      {({ flag, environment }, index) => (
        <li key={index}>
          <Link prefetch={false} className="link" href={flagPath(flag, environment)}>
            {labelOf(flag)}
          </Link>{" "}
          in <EnvironmentName name={environment} />
        </li>
      )}
    </LongList>
  );
}
