"use client";

import { Eye } from "lucide-react";
import type { ReactNode } from "react";
import { useCan, useCanWriteIn } from "./current-user";

/** Says why controls are disabled, to someone who can use them in other environments. */
export function ViewerHere({ environment }: { environment: string }): ReactNode {
  const writesHere = useCanWriteIn(environment);
  if (!useCan("write") || writesHere) return null;
  return (
    <p className="flex items-center gap-1.5 text-xs text-muted wrap-anywhere">
      <Eye className="shrink-0" /> You are a viewer in {environment}
    </p>
  );
}

/** Buttons that write in one environment. Those who write nowhere do not see them. */
export function WritesIn({ environment, children }: { environment: string; children: ReactNode }): ReactNode {
  const writesHere = useCanWriteIn(environment);
  if (!useCan("write")) return null;
  if (writesHere) return children;
  return (
    <fieldset disabled className="flex min-w-0 flex-wrap items-center gap-2">
      <ViewerHere environment={environment} />
      {children}
    </fieldset>
  );
}
