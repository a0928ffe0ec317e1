"use client";

import { Search } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { cn } from "./cn";
import { Input } from "./input";
import { isTyping } from "./is-typing";

interface SearchInputProps {
  /** The accessible name, and the placeholder unless one is given. */
  label: string;
  value: string;
  onChange: (value: string) => void;
  placeholder?: string;
  className?: string;
}

export function SearchInput({
  label,
  value,
  onChange,
  placeholder = label,
  className,
}: SearchInputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);

  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent): void {
      if (event.key !== "/" || event.metaKey || event.ctrlKey || isTyping()) return;
      event.preventDefault();
      input.current?.focus();
      input.current?.select();
    }
    document.addEventListener("keydown", focusOnSlash);
    return () => document.removeEventListener("keydown", focusOnSlash);
  }, []);

  return (
    <div className={cn("relative flex min-w-0 items-center", className)}>
      <Search className="pointer-events-none absolute left-2.5 size-3.5 text-muted" />
      <Input
        ref={input}
        type="search"
        aria-label={label}
        aria-keyshortcuts="/"
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        className="pl-8 text-ellipsis"
      />
      {!value && (
        <kbd className="pointer-events-none absolute right-2 hidden rounded border px-1 text-2xs text-muted sm:block">
          /
        </kbd>
      )}
    </div>
  );
}
