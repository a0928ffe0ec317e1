import Link from "next/link";
import type { ReactNode } from "react";
import { flagPath } from "@/components/data/flag-path";
import { Badge } from "@/components/ui/badge";
import { cn } from "@/components/ui/cn";
import { labelOf } from "@/lib/engine/model/definition";
import type { Flag } from "@/lib/engine/model/types";

interface FlagNameProps {
  flag: Flag;
  linkEnvironment: string;
  /** Puts the key on the second line, in place of the description. */
  narrow?: boolean;
  /** More badges. */
  children?: ReactNode;
}

/** A long label gives way to the key, which is what code and people search for. */
export function FlagName({ flag, linkEnvironment, narrow, children }: FlagNameProps): ReactNode {
  const key = flag.label && (
    <code
      title={flag.key}
      className={cn("block shrink-0 truncate text-xs text-muted max-w-full", !narrow && "md:max-w-3/5")}
    >
      {flag.key}
    </code>
  );
  return (
    <div>
      <div className="flex items-center gap-x-2 max-md:flex-wrap">
        <Link
          href={flagPath(flag.key, linkEnvironment)}
          prefetch={false}
          title={labelOf(flag)}
          className={cn("truncate font-medium hover:underline", !flag.label && "font-mono")}
        >
          {labelOf(flag)}
        </Link>
        {!narrow && key}
        {flag.kind !== "release" && <Badge>{flag.kind}</Badge>}
        {flag.archived && <Badge tone="warning">Archived</Badge>}
        {children}
      </div>
      {narrow ? (
        key
      ) : (
        <p title={flag.description} className="truncate text-xs text-muted">
          {flag.description}
        </p>
      )}
    </div>
  );
}
