"use client";

import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { showOverlay } from "./palette-store";

/** An icon in the phone's top bar, and a field's likeness in the sidebar. */
export function SearchButton({ className }: { className?: string }): ReactNode {
  return (
    <button
      type="button"
      aria-label="Find anything"
      aria-keyshortcuts="Control+K Meta+K"
      onClick={() => showOverlay("search")}
      className={cn(
        "flex size-10 shrink-0 items-center justify-center gap-2.5 rounded-md text-muted hover:bg-subtle hover:text-ink lg:h-8 lg:w-full lg:justify-start lg:border lg:bg-surface lg:px-2.5",
        className,
      )}
    >
      <Search />
      <span className="max-lg:hidden">Find</span>
      <kbd aria-hidden className="ml-auto text-2xs max-lg:hidden">
        Ctrl K
      </kbd>
    </button>
  );
}
