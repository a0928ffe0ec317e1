"use client";

import { X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useMemo, useState } from "react";
import { Button } from "./button";
import { cn } from "./cn";
import { Combobox } from "./combobox";
import { CONTROL_CLASS } from "./control-class";
import type { ComboboxOption } from "./match-options";

const CHIPS_SHOWN = 50;

interface ChipInputProps {
  value: readonly string[];
  onChange: (value: string[]) => void;
  suggestions?: readonly (string | ComboboxOption)[];
  /** Admits only the suggestions, and says this when none matches. */
  noMatch?: string;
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
  suggestions,
  noMatch,
  separator = /[\s,]+/,
  ...input
}: ChipInputProps): ReactNode {
  const [text, setText] = useState("");
  const [limit, setLimit] = useState(CHIPS_SHOWN);
  const options = useMemo(
    () => (suggestions ?? []).map((item) => (typeof item === "string" ? { value: item } : item)),
    [suggestions],
  );

  function add(list: string): void {
    const known = new Set(options.map((option) => option.value));
    // A known value may itself hold a separator.
    const items = known.has(list)
      ? [list]
      : list
          .split(separator)
          .map((item) => item.trim())
          .filter(Boolean);
    // What is not all known stays as text: it may be a label, of which one word happens to be a value.
    if (noMatch && !items.every((item) => known.has(item))) {
      setText(list.replace(/\s+/g, " "));
      return;
    }
    if (items.length > 0) onChange([...new Set([...value, ...items])]);
    setText("");
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter" && text) add(text);
    else if (event.key === "Backspace" && !text) onChange(value.slice(0, -1));
    else return;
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
        <Combobox
          {...input}
          // A form must not be saved as if the text left here had been chosen.
          ref={(box) =>
            box?.setCustomValidity(noMatch && text ? "Choose from the list, or clear this text." : "")
          }
          options={options}
          taken={value}
          noMatch={noMatch}
          value={text}
          onChange={setText}
          onPick={add}
          onPaste={(event) => {
            const pasted = event.clipboardData.getData("text");
            if (pasted.search(separator) < 0) return;
            event.preventDefault();
            add(text + pasted);
          }}
          onKeyDown={onKeyDown}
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
    </div>
  );
}
