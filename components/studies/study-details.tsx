"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { useSnapshot } from "@/components/data/use-snapshot";
import type { ChangeOf } from "@/lib/engine/model/changes";
import type { Segments } from "@/lib/engine/words/describe-rule";
import { studyDetails } from "@/lib/engine/words/describe-study";
import { studyPathAt } from "./paths";

interface StudyDetailsProps {
  change: ChangeOf<"study">;
  linked?: boolean;
  revision?: number;
  /** Names those that are not saved yet. */
  segments?: Segments;
}

export function StudyDetails({ change, linked, revision, segments }: StudyDetailsProps): ReactNode {
  const { flag, environment, from, to } = change;
  const saved = useSnapshot().data?.segments;
  const details = studyDetails(change, new Map([...(saved ?? []), ...(segments ?? [])]));
  return (
    <div className="text-xs">
      <ul className={from ? "text-muted" : "my-1 flex list-disc flex-col gap-0.5 pl-4 marker:text-muted"}>
        {details.map((detail) => (
          <li key={detail} className="first-letter:uppercase">
            {detail}
          </li>
        ))}
      </ul>
      {linked && (from || revision !== undefined) && (
        <Link prefetch={false} className="link" href={studyPathAt({ flag, environment, revision })}>
          Open the {(to ?? from)?.kind}
        </Link>
      )}
    </div>
  );
}
