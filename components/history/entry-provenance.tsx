import { Siren } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { HistoryEntry } from "@/app/actions/history";
import { People } from "@/components/people/person";
import { Badge } from "@/components/ui/badge";

/** How a revision got past a protection, if it had to. */
export function EntryProvenance({
  entry: { emergency, request, approvedBy },
}: {
  entry: HistoryEntry;
}): ReactNode {
  if (emergency === null && request === null) return null;
  return (
    <p className="mb-1.5 flex flex-wrap items-center gap-x-2 text-xs text-muted wrap-anywhere">
      {emergency !== null && (
        <>
          <Badge tone="danger">
            <Siren />
            Emergency
          </Badge>
          <span className="text-ink">{emergency}</span>
        </>
      )}
      {request !== null && (
        <span>
          <Link className="link" href={`/requests/${request}`} prefetch={false}>
            Request {request}
          </Link>
          {approvedBy && (
            <>
              , approved by <People addresses={approvedBy} />
            </>
          )}
        </span>
      )}
    </p>
  );
}
