"use client";

import { useMutation } from "@tanstack/react-query";
import { MonitorPlay } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { addExampleCatalogue } from "@/app/actions/flags";
import { useCan } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { errorMessage } from "@/components/ui/error-message";
import { unwrap } from "@/components/ui/unwrap";

export function NoExample(): ReactNode {
  const router = useRouter();
  const canWrite = useCan("write");
  const load = useMutation({
    mutationFn: async () => unwrap(await addExampleCatalogue()),
    onSuccess: () => router.refresh(),
  });
  return (
    <Card>
      <EmptyState
        icon={<MonitorPlay />}
        title="The demo needs the example flags"
        description={
          canWrite
            ? "Loading them adds about 30 flags and 3 packs to every environment. Your own flags stay as they are."
            : "Ask an editor or an admin to load the example catalogue from this page."
        }
        action={
          canWrite && (
            <Button variant="primary" loading={load.isPending} onClick={() => load.mutate()}>
              Load the example catalogue
            </Button>
          )
        }
      />
      {load.error && (
        <Callout tone="danger" className="m-4">
          {errorMessage(load.error)}
        </Callout>
      )}
    </Card>
  );
}
