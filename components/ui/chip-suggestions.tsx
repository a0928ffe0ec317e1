import type { ReactNode } from "react";
import { cn } from "./cn";

const MAX_SHOWN = 8;

/** The few best of any number of suggestions: those that start with the text, then those that contain it. */
export function matchSuggestions(
  suggestions: readonly string[],
  text: string,
  taken: readonly string[],
): string[] {
  const needle = text.trim().toLowerCase();
  const used = new Set(taken);
  const matches = suggestions.filter((item) => !used.has(item) && item.toLowerCase().includes(needle));
  const leading = matches.filter((item) => item.toLowerCase().startsWith(needle));
  return [...new Set([...leading, ...matches])].slice(0, MAX_SHOWN);
}

interface ChipSuggestionsProps {
  id: string;
  matches: readonly string[];
  active: number;
  onPick: (value: string) => void;
}

function reveal(list: HTMLElement | null): void {
  list?.scrollIntoView({ block: "nearest" });
}

export function ChipSuggestions({ id, matches, active, onPick }: ChipSuggestionsProps): ReactNode {
  return (
    <div
      ref={reveal}
      id={id}
      role="listbox"
      aria-label="Suggestions"
      className="absolute inset-x-0 top-full z-10 mt-1 rounded-lg border bg-raised p-1 shadow-popup"
    >
      {matches.map((match, index) => (
        <button
          key={match}
          id={`${id}-${index}`}
          type="button"
          role="option"
          tabIndex={-1}
          aria-selected={index === active}
          // Keeps the focus in the text box, whose blur would add the half-typed text.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onPick(match)}
          className={cn(
            "block w-full truncate rounded-md px-2 py-1.5 text-left font-mono text-xs hover:bg-subtle",
            index === active && "bg-accent-soft",
          )}
        >
          {match}
        </button>
      ))}
    </div>
  );
}
