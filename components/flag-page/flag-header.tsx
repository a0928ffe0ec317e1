"use client";

import { Pencil } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { FlagDialog } from "@/components/flag-form/flag-dialog";
import { FlagMenu } from "@/components/flag-form/flag-menu";
import { RollOutButton } from "@/components/rollouts/roll-out-button";
import { useCan } from "@/components/shell/current-user";
import { BackLink } from "@/components/ui/back-link";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { CopyButton } from "@/components/ui/copy-button";
import { PageHeader } from "@/components/ui/page-header";
import { labelOf } from "@/lib/engine/model/definition";
import type { Flag, Snapshot } from "@/lib/engine/model/types";

export function FlagHeader({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const router = useRouter();
  const canWrite = useCan("write");
  const [editing, setEditing] = useState(false);
  const list = `/flags?${new URLSearchParams({ environment: snapshot.environment })}`;
  const labelled = labelOf(flag) !== flag.key;
  const copyKey = (
    <CopyButton text={flag.key} label="Copy the key" className={labelled ? undefined : "mr-auto -ml-3"} />
  );
  return (
    <>
      <BackLink href={list}>Flags</BackLink>
      <PageHeader
        title={labelOf(flag)}
        besideTitle={!labelled && copyKey}
        description={
          <>
            {labelled && (
              <p className="flex items-center gap-1">
                <code className="text-xs">{flag.key}</code>
                {copyKey}
              </p>
            )}
            <p className="whitespace-pre-wrap">{flag.description}</p>
          </>
        }
        actions={
          canWrite && (
            <>
              <RollOutButton snapshot={snapshot} flag={flag.key} />
              <Button onClick={() => setEditing(true)}>
                <Pencil />
                Edit
              </Button>
              <FlagMenu snapshot={snapshot} flag={flag} onDeleted={() => router.push(list)} />
            </>
          )
        }
      />
      {flag.archived && (
        <Callout tone="warning" title="Archived" className="mb-5">
          It reads as off in every environment until it is restored.
        </Callout>
      )}
      {editing && <FlagDialog snapshot={snapshot} flag={flag} onClose={() => setEditing(false)} />}
    </>
  );
}
