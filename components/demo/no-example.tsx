"use client";

import { MonitorPlay } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { LoadExample } from "@/components/connect/example-buttons";
import { useSnapshot } from "@/components/data/use-snapshot";
import { useCan } from "@/components/shell/current-user";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";

export function NoExample(): ReactNode {
  const { data: snapshot } = useSnapshot();
  const canWrite = useCan("write");
  const router = useRouter();
  // The server draws the demo, and someone may load the example elsewhere.
  useEffect(() => {
    if (snapshot?.flags.has("projects")) router.refresh();
  }, [snapshot, router]);
  return (
    <Card>
      <EmptyState
        icon={<MonitorPlay />}
        title="The demo needs the example flags"
        description={
          canWrite
            ? "The example adds some 40 flags, with packs, rules, workspaces and a rollout. You can remove it here in one step. Your own flags stay as they are."
            : "Ask an editor or an admin to load the example catalogue from this page."
        }
        action={canWrite && <LoadExample snapshot={snapshot} variant="primary" />}
      />
    </Card>
  );
}
