import Link from "next/link";
import type { ReactNode } from "react";
import { Person } from "@/components/people/person";
import { ItemList } from "@/components/ui/item-list";
import { RelativeTime } from "@/components/ui/relative-time";
import type { RolloutStep } from "@/lib/engine/model/rollouts";
import { STATUS_LOOKS } from "./rollout-status";

export function RolloutSteps({ steps }: { steps: readonly RolloutStep[] }): ReactNode {
  return (
    <ItemList label="Steps">
      {steps.toReversed().map(({ type, at, actor, revision, text }, index) => {
        const isOnward = type === "started" || type === "advanced" || type === "resumed";
        const { Icon } = STATUS_LOOKS[isOnward ? "running" : type];
        return (
          <li key={steps.length - index} className="flex gap-2.5 px-4 py-2.5">
            <Icon className="mt-0.5 text-muted" />
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p>{text}</p>
              <p className="text-xs text-muted">
                <Person address={actor} />, <RelativeTime date={at} />
                {revision !== null && (
                  <>
                    {" · "}
                    <Link className="link whitespace-nowrap" href={`/history/${revision}`} prefetch={false}>
                      Revision {revision}
                    </Link>
                  </>
                )}
              </p>
            </div>
          </li>
        );
      })}
    </ItemList>
  );
}
