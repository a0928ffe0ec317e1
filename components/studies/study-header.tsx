"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { flagPath } from "@/components/data/flag-path";
import { useSnapshot } from "@/components/data/use-snapshot";
import { flagLabel } from "@/components/draft/wording";
import { Person } from "@/components/people/person";
import { WritesIn } from "@/components/shell/viewer-here";
import { EnvironmentName } from "@/components/ui/environment-name";
import { PageHeader } from "@/components/ui/page-header";
import { RelativeTime } from "@/components/ui/relative-time";
import type { Rollout } from "@/lib/engine/model/rollouts";

interface StudyHeaderProps {
  /** What stands before the flag's label. */
  lead: string;
  study: Pick<Rollout, "flag" | "environment" | "startedBy" | "startedAt">;
  actions: ReactNode;
}

export function StudyHeader({ lead, study, actions }: StudyHeaderProps): ReactNode {
  const { flag, environment, startedBy, startedAt } = study;
  const { data, isPending } = useSnapshot(environment);
  const label = data ? flagLabel(data, flag) : flag;
  return (
    <PageHeader
      title={`${lead} ${isPending ? "…" : label}`}
      actions={actions && <WritesIn environment={environment}>{actions}</WritesIn>}
      description={
        <p>
          In <EnvironmentName name={environment} className="font-semibold text-ink" />, started by{" "}
          <Person address={startedBy} /> <RelativeTime date={startedAt} /> ·{" "}
          <Link className="link whitespace-nowrap" href={flagPath(flag, environment)}>
            Open the flag
          </Link>
        </p>
      }
    />
  );
}
