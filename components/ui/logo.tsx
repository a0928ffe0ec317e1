import type { ReactNode } from "react";
import { cn } from "./cn";

export function Logo({ className }: { className?: string }): ReactNode {
  return (
    <span className={cn("inline-flex items-center gap-2 text-base font-semibold tracking-tight", className)}>
      <svg viewBox="0 0 32 32" className="size-[1.6em]" aria-hidden="true">
        <rect width="32" height="32" rx="8" className="fill-accent" />
        <path d="M10 7v18" stroke="#fff" strokeWidth="2.5" strokeLinecap="round" />
        <path d="M13 7l12 4.5L13 16z" fill="#fff" />
        <path d="M13 17.5l8 3-8 3z" fill="#fff" opacity=".6" />
      </svg>
      Flagyard
    </span>
  );
}
