"use client";

import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";
import { CONTROL_CLASS } from "./control-class";
import { useFieldControl } from "./field";

/** `className` goes on the wrapper, which sets the width. */
export function Select({ className, ...props }: ComponentProps<"select">): ReactNode {
  return (
    <span className={cn("relative inline-flex min-w-0 items-center", className)}>
      <select
        {...useFieldControl()}
        className={cn(CONTROL_CLASS, "h-9 appearance-none truncate pr-7 sm:h-8")}
        {...props}
      />
      <ChevronDown className="pointer-events-none absolute right-2 size-3.5 text-muted" />
    </span>
  );
}
