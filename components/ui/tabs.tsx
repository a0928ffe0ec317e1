"use client";

import { type KeyboardEvent, type ReactNode, useId } from "react";
import { cn } from "./cn";
import type { ChoiceProps } from "./segmented-control";

/** `children` is the panel of the chosen tab. */
export function Tabs<Value extends string>({
  label,
  value,
  onChange,
  options,
  className,
  children,
}: ChoiceProps<Value> & { children: ReactNode }): ReactNode {
  const id = useId();
  const chosen = options.findIndex((option) => option.value === value);

  function move(event: KeyboardEvent): void {
    const target = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + options.length) % options.length;
    const option = options[index];
    if (option) onChange(option.value);
    document.getElementById(`${id}-${index}`)?.focus();
  }

  return (
    <div className={className}>
      <div
        role="tablist"
        aria-label={label}
        onKeyDown={move}
        className="flex gap-1 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]"
      >
        {options.map((option, index) => (
          <button
            key={option.value}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={index === chosen}
            aria-controls={`${id}-panel`}
            tabIndex={index === chosen ? 0 : -1}
            onClick={() => onChange(option.value)}
            className={cn(
              "flex h-9 items-center gap-1.5 whitespace-nowrap border-b-2 px-2.5 font-medium focus-visible:-outline-offset-2",
              index === chosen ? "border-accent-ink" : "border-transparent text-muted hover:text-ink",
            )}
          >
            {option.label}
          </button>
        ))}
      </div>
      <div id={`${id}-panel`} role="tabpanel" aria-labelledby={`${id}-${chosen}`} className="pt-3">
        {children}
      </div>
    </div>
  );
}
