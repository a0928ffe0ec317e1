import type { ReactNode } from "react";
import { cn } from "./cn";

export function Avatar({ name, className }: { name: string; className?: string }): ReactNode {
  const initials = name
    .split(/\s+/, 2)
    .map(([first]) => first)
    .join("");
  return (
    <span
      aria-hidden="true"
      className={cn(
        "grid size-7 shrink-0 place-items-center rounded-full bg-accent-soft text-2xs font-semibold text-accent-ink uppercase",
        className,
      )}
    >
      {initials}
    </span>
  );
}
