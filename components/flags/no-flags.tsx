"use client";

import { Flag } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { LoadExample } from "@/components/connect/example-buttons";
import { NewFlagButton } from "@/components/flag-form/new-flag-button";
import { useCan } from "@/components/shell/current-user";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import type { Snapshot } from "@/lib/engine/model/types";

export function NoFlags({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const canWrite = useCan("write");
  return (
    <Card>
      <EmptyState
        icon={<Flag />}
        title="No feature flags configured"
        description={
          canWrite
            ? "Create your first flag, or load the flags of a made-up product to see how a change cascades."
            : "Ask an editor or an admin to create the first flag."
        }
        action={
          canWrite && (
            <>
              <NewFlagButton snapshot={snapshot} />
              <LoadExample snapshot={snapshot} />
            </>
          )
        }
      />
      <p className="border-t px-6 py-3 text-center text-muted">
        Starting from your code?{" "}
        <Link href="/connect" className="link">
          Connect an app
        </Link>
      </p>
    </Card>
  );
}
