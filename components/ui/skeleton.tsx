import type { ReactNode } from "react";
import { cn } from "./cn";

export function Skeleton({ className }: { className?: string }): ReactNode {
  return (
    <div aria-hidden="true" className={cn("h-4 rounded bg-subtle motion-safe:animate-pulse", className)} />
  );
}

/** Stands in for a list or table while it loads. */
export function SkeletonRows({ rows = 5 }: { rows?: number }): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="divide-y rounded-lg border">
      {Array.from({ length: rows }, (_, row) => row).map((row) => (
        <div key={row} className="flex items-center justify-between gap-4 p-4">
          <Skeleton className={row % 2 ? "w-1/4" : "w-2/5"} />
          <Skeleton className="w-16" />
        </div>
      ))}
    </div>
  );
}
