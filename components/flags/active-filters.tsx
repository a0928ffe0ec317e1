import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { FILTER_NAMES, type FilterName, STATE_FILTERS } from "./filters";
import type { FilterControls } from "./use-filters";

function describe(name: FilterName, value: string, environment: string): string {
  if (name === "unsaved") return "In draft";
  if (name === "archived") return "Archived";
  if (name === "state") return `${STATE_FILTERS.get(value) ?? value} in ${environment}`;
  return `${name}: ${value}`;
}

export function ActiveFilters({
  environment,
  controls: { filters, set, clear },
}: {
  environment: string;
  controls: FilterControls;
}): ReactNode {
  const inUse = FILTER_NAMES.filter((name) => name !== "search" && filters[name]);
  if (inUse.length === 0) return null;
  return (
    <div className="flex flex-wrap items-center gap-1.5">
      {inUse.map((name) => {
        const text = describe(name, filters[name], environment);
        return (
          <Button
            key={name}
            variant="ghost"
            size="sm"
            aria-label={`Remove the filter ${text}`}
            className="max-w-full bg-accent-soft text-accent-ink"
            onClick={() => set(name, "")}
          >
            <span className="truncate first-letter:uppercase">{text}</span>
            <X />
          </Button>
        );
      })}
      <Button variant="ghost" size="sm" onClick={clear}>
        Clear
      </Button>
    </div>
  );
}
