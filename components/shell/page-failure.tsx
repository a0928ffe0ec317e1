"use client";

import type { ReactNode } from "react";
import { ErrorState } from "@/components/ui/error-state";

export function PageFailure(): ReactNode {
  return (
    <ErrorState
      title="This page could not be shown"
      error="The database may be out of reach or, behind a proxy, FLAGYARD_PUBLIC_URL may be missing. The server's log has the cause."
      onRetry={() => window.location.reload()}
    />
  );
}
