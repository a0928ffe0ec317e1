import { type ReactNode, useEffect, useRef } from "react";
import { onOrOff } from "@/components/draft/wording";
import { buttonClass } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import type { Entry } from "./use-entries";

interface EntryRowProps {
  id: string;
  entry: Entry;
  active: boolean;
  onActivate: () => void;
}

/** The flip is an option of its own, since an option may hold no button. The keys stay with the search field. */
export function EntryRow({ id, entry, active, onActivate }: EntryRowProps): ReactNode {
  const { label, key, kind, icon: Icon, enabled, flip } = entry;
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (active) row.current?.scrollIntoView({ block: "nearest" });
  }, [active]);
  const turn = `Turn ${onOrOff(!enabled)}`;
  return (
    <div
      ref={row}
      onPointerMove={({ pointerType }) => pointerType === "mouse" && onActivate()}
      className={cn("flex items-center rounded-md", active && "bg-subtle")}
    >
      <button
        type="button"
        role="option"
        id={id}
        tabIndex={-1}
        aria-selected={active}
        onClick={entry.run}
        className="flex min-h-11 min-w-0 flex-1 items-center gap-2.5 px-2.5 text-left sm:min-h-9"
      >
        <Icon className="text-muted" />
        <span className="flex min-w-0 flex-1 gap-x-2 max-sm:flex-col sm:items-baseline">
          <span className="truncate font-medium">{label}</span>
          {key && key !== label && <code className="truncate text-xs text-muted">{key}</code>}
        </span>
        <span className={cn("text-xs first-letter:uppercase", enabled ? "font-medium" : "text-muted")}>
          {enabled === undefined ? kind : onOrOff(enabled)}
        </span>
      </button>
      {flip && (
        <button
          type="button"
          role="option"
          tabIndex={-1}
          aria-selected={false}
          aria-label={`${turn} ${label}`}
          className={buttonClass({ size: "sm", className: "mr-1.5 w-18" })}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => {
            onActivate();
            flip();
          }}
        >
          {turn}
        </button>
      )}
    </div>
  );
}
