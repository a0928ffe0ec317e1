import type { ReactNode } from "react";
import { cn } from "./cn";
import { CopyButton } from "./copy-button";

export function CodeBlock({
  code,
  copyLabel,
  className,
}: {
  code: string;
  copyLabel?: string;
  className?: string;
}): ReactNode {
  return (
    <div className={cn("flex items-start rounded-lg border bg-canvas", className)}>
      <pre className="min-w-0 flex-1 whitespace-pre-wrap py-2.5 pl-3 text-xs/5 wrap-anywhere">
        <code>{code}</code>
      </pre>
      <CopyButton text={code} label={copyLabel} className="m-1.5" />
    </div>
  );
}
