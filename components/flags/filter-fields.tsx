"use client";

import { ListFilter } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { OwnerFilter } from "@/components/teams/owner-filter";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { FLAG_KINDS, type Flag } from "@/lib/engine/model/types";
import { FILTER_NAMES, type FilterName, STATE_FILTERS } from "./filters";
import type { FilterControls } from "./use-filters";

const PRESSED = "aria-pressed:border-accent-ink aria-pressed:bg-accent-soft aria-pressed:text-accent-ink";

function distinct(names: readonly string[]): Map<string, string> {
  return new Map([...new Set(names)].sort().map((name) => [name, name]));
}

export function FilterBar({
  flags,
  controls,
}: {
  flags: readonly Flag[];
  controls: FilterControls;
}): ReactNode {
  const { filters, active, set, clear } = controls;
  const [unfolded, setUnfolded] = useState(false);
  const categories = useMemo(() => distinct(flags.map((flag) => flag.category)), [flags]);
  const tags = useMemo(() => distinct(flags.flatMap((flag) => flag.tags)), [flags]);
  const inUse = FILTER_NAMES.filter((name) => name !== "search" && filters[name]).length;

  const choice = (name: FilterName, options: ReadonlyMap<string, string>): ReactNode => (
    <Select
      aria-label={`Filter by ${name}`}
      className="sm:w-32"
      value={filters[name]}
      onChange={(event) => set(name, event.target.value)}
    >
      <option value="">Any {name}</option>
      {filters[name] && !options.has(filters[name]) && <option value={filters[name]}>{filters[name]}</option>}
      {[...options].map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
  const toggle = (name: FilterName, label: string): ReactNode => (
    <Button
      className={cn("font-normal", PRESSED)}
      aria-pressed={Boolean(filters[name])}
      onClick={() => set(name, filters[name] ? "" : "true")}
    >
      {label}
    </Button>
  );

  return (
    <div className="mb-3 flex flex-wrap gap-2">
      <SearchInput
        label="Search flags"
        className="flex-1 basis-48"
        value={filters.search}
        onChange={(value) => set("search", value)}
      />
      <Button className="sm:hidden" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
        <ListFilter />
        Filters{inUse > 0 && ` (${inUse})`}
      </Button>
      <div className={cn("w-full grid-cols-2 gap-2 sm:contents", unfolded ? "grid" : "hidden")}>
        {choice("state", STATE_FILTERS)}
        {choice("category", categories)}
        {choice("kind", distinct(FLAG_KINDS))}
        {(tags.size > 0 || filters.tag) && choice("tag", tags)}
        <OwnerFilter value={filters.owner} onChange={(value) => set("owner", value)} />
        {toggle("unsaved", "In draft")}
        {toggle("archived", "Archived")}
        {active && (
          <Button variant="ghost" onClick={clear}>
            Clear
          </Button>
        )}
      </div>
    </div>
  );
}
