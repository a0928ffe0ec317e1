"use client";

import { Layers } from "lucide-react";
import type { ReactNode } from "react";
import { useEnvironment } from "@/components/data/use-environment";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { isFlagyardError } from "@/lib/engine/model/errors";

export function isUnknownEnvironment(error: unknown): boolean {
  return isFlagyardError(error) && ["unknown_reference", "not_found", "invalid"].includes(error.code);
}

/** Why `useSnapshot` failed, with a way out when the URL names an environment that does not exist. */
export function SnapshotError({ error, onRetry }: { error: unknown; onRetry: () => void }): ReactNode {
  const [environment, setEnvironment] = useEnvironment();
  if (!environment || !isUnknownEnvironment(error)) return <ErrorState error={error} onRetry={onRetry} />;
  return (
    <EmptyState
      icon={<Layers />}
      title={`There is no environment called “${environment}”`}
      description="It may have been deleted, or the link may be mistyped."
      action={<Button onClick={() => setEnvironment(null)}>Open the default environment</Button>}
    />
  );
}
