"use client";

import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { useRequests } from "./use-requests";

export function WaitingCount(): ReactNode {
  const waiting = useRequests("mine").data?.pages[0]?.waiting;
  if (!waiting) return null;
  return (
    <Badge tone="accent" className="ml-auto tabular-nums">
      {waiting}
      <span className="sr-only"> waiting for you</span>
    </Badge>
  );
}
