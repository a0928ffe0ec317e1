"use client";

import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { cn } from "./cn";
import { useFieldControl } from "./field";
import { type ComboboxOption, matchOptions } from "./match-options";

interface ComboboxProps extends Omit<ComponentProps<"input">, "value" | "onChange" | "onClick"> {
  value: string;
  onChange: (text: string) => void;
  options: readonly ComboboxOption[];
  /** Values to leave out of the list. */
  taken?: readonly string[];
  onPick: (value: string) => void;
  /** Makes the options the only answers: Enter takes the best match, and this says that there is none. */
  noMatch?: string;
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** A text box with a list of matches, which hangs from the nearest positioned ancestor. */
export function Combobox({
  value,
  onChange,
  options,
  taken,
  onPick,
  noMatch,
  onKeyDown,
  onBlur,
  ...input
}: ComboboxProps): ReactNode {
  const listId = useId();
  const [open, setOpen] = useState(false);
  const [moved, setMoved] = useState<number>();
  const matches = open ? matchOptions(options, value, taken) : [];
  const active = moved ?? (noMatch && value.trim() ? 0 : -1);
  const missed = open && noMatch !== undefined && value !== "" && matches.length === 0;

  function show(shown: boolean): void {
    setOpen(shown);
    setMoved(undefined);
  }
  function pick(option: ComboboxOption): void {
    show(false);
    onPick(option.value);
  }
  function navigate(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.nativeEvent.isComposing) return;
    const option = matches[active];
    if (event.key === "Enter" && option) pick(option);
    else if (event.key === "Enter" && noMatch && value) show(true);
    else if (event.key === "Escape" && open) show(false);
    else if (event.key === "ArrowUp") setMoved(active > 0 ? active - 1 : matches.length - 1);
    else if (event.key === "ArrowDown") {
      setOpen(true);
      setMoved(open && active < matches.length - 1 ? active + 1 : 0);
    } else {
      if (event.key === "Enter") show(false);
      onKeyDown?.(event);
      return;
    }
    event.preventDefault();
  }

  const popup = "absolute inset-x-0 top-full z-10 mt-1 min-w-56 rounded-lg border bg-raised p-1 shadow-popup";
  return (
    <>
      <input
        {...useFieldControl()}
        {...input}
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={matches.length > 0 || missed}
        aria-controls={matches.length > 0 || missed ? listId : undefined}
        aria-activedescendant={matches[active] ? `${listId}-${active}` : undefined}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        value={value}
        onChange={(event) => {
          onChange(event.target.value);
          show(true);
        }}
        onKeyDown={navigate}
        onClick={() => show(true)}
        onBlur={(event) => {
          show(false);
          onBlur?.(event);
        }}
      />
      {missed && (
        <div ref={reveal} id={listId} role="status" className={cn(popup, "px-3 py-2 text-xs text-muted")}>
          {noMatch}
        </div>
      )}
      {matches.length > 0 && (
        <div ref={reveal} id={listId} role="listbox" aria-label="Suggestions" className={popup}>
          {matches.map((option, index) => (
            <button
              key={option.value}
              id={`${listId}-${index}`}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              // Keeps the focus in the text box.
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => pick(option)}
              className="flex w-full items-baseline gap-2 rounded-md px-2 py-1.5 text-left hover:bg-subtle aria-selected:bg-accent-soft"
            >
              {option.label && <span className="truncate">{option.label}</span>}{" "}
              <code
                className={cn("truncate text-xs", option.label && "ml-auto max-w-3/5 shrink-0 text-muted")}
              >
                {option.value}
              </code>
            </button>
          ))}
        </div>
      )}
    </>
  );
}
