"use client";

import { X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { Button } from "./button";
import { ChipSuggestions, matchSuggestions } from "./chip-suggestions";
import { cn } from "./cn";
import { CONTROL_CLASS } from "./control-class";
import { useFieldControl } from "./field";

const CHIPS_SHOWN = 50;

interface ChipInputProps {
  value: readonly string[];
  onChange: (value: string[]) => void;
  suggestions?: readonly string[];
  /** What divides a typed or pasted list. */
  separator?: RegExp;
  placeholder?: string;
  disabled?: boolean;
  /** Needed only outside a Field. */
  "aria-label"?: string;
}

export function ChipInput({
  value,
  onChange,
  suggestions = [],
  separator = /[\s,]+/,
  ...input
}: ChipInputProps): ReactNode {
  const listId = useId();
  const [text, setText] = useState("");
  const [open, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const [limit, setLimit] = useState(CHIPS_SHOWN);
  const matches = open ? matchSuggestions(suggestions, text, value) : [];

  function add(list: string): void {
    // A known value may itself hold a separator.
    const items = suggestions.includes(list)
      ? [list]
      : list
          .split(separator)
          .map((item) => item.trim())
          .filter(Boolean);
    if (items.length > 0) onChange([...new Set([...value, ...items])]);
    setText("");
    setActive(-1);
    setOpen(false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const chosen = matches[active] ?? text;
    if (event.key === "Enter" && chosen) add(chosen);
    else if (event.key === "Backspace" && !text) onChange(value.slice(0, -1));
    else if (event.key === "Escape" && matches.length > 0) setOpen(false);
    else if (event.key === "ArrowUp") setActive(Math.max(active - 1, -1));
    else if (event.key === "ArrowDown") {
      setOpen(true);
      setActive(open ? Math.min(active + 1, matches.length - 1) : 0);
    } else return;
    event.preventDefault();
  }

  return (
    <div className="relative">
      <div
        className={cn(
          CONTROL_CLASS,
          "flex max-h-40 min-h-9 flex-wrap items-center gap-1 overflow-y-auto p-1 -outline-offset-1 outline-accent-ink has-aria-invalid:border-danger has-[input:focus]:outline-2 sm:min-h-8 sm:p-0.75",
        )}
      >
        {value.slice(-limit).map((item) => (
          <span
            key={item}
            className="flex h-6 max-w-full items-center rounded bg-subtle pl-1.5 font-mono text-xs"
          >
            <span className="truncate">{item}</span>
            <button
              type="button"
              aria-label={`Remove ${item}`}
              disabled={input.disabled}
              onClick={() => onChange(value.filter((other) => other !== item))}
              className="grid size-6 shrink-0 place-items-center rounded text-muted hover:text-ink focus-visible:-outline-offset-2"
            >
              <X className="size-3" />
            </button>
          </span>
        ))}
        <input
          {...useFieldControl()}
          {...input}
          role="combobox"
          aria-expanded={matches.length > 0}
          aria-controls={matches.length > 0 ? listId : undefined}
          aria-activedescendant={matches[active] ? `${listId}-${active}` : undefined}
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          value={text}
          onChange={(event) => {
            setText(event.target.value);
            setActive(-1);
            setOpen(true);
          }}
          onPaste={(event) => {
            const pasted = event.clipboardData.getData("text");
            if (pasted.search(separator) < 0) return;
            event.preventDefault();
            add(text + pasted);
          }}
          onKeyDown={onKeyDown}
          onClick={() => setOpen(true)}
          onBlur={() => add(text)}
          className="h-6 w-24 grow bg-transparent px-1.5 outline-none placeholder:text-muted"
        />
      </div>
      {value.length > CHIPS_SHOWN && (
        <div className="mt-1 flex flex-wrap items-center gap-1 text-xs text-muted">
          <span className="mr-auto">
            {value.length.toLocaleString("en")} values
            {value.length > limit && `, the last ${limit.toLocaleString("en")} shown`}
          </span>
          {value.length > limit && (
            <Button size="sm" variant="ghost" onClick={() => setLimit(limit * 10)}>
              Show more
            </Button>
          )}
          {value.includes(text) && (
            <Button
              size="sm"
              variant="ghost"
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => {
                onChange(value.filter((other) => other !== text));
                setText("");
              }}
            >
              Remove the typed value
            </Button>
          )}
          <Button size="sm" variant="ghost" disabled={input.disabled} onClick={() => onChange([])}>
            Remove all
          </Button>
        </div>
      )}
      {matches.length > 0 && <ChipSuggestions id={listId} matches={matches} active={active} onPick={add} />}
    </div>
  );
}
