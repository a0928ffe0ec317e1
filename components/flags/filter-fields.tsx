"use client";

import { type ReactNode, useMemo } from "react";
import { OwnerFilter } from "@/components/teams/owner-filter";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import { FLAG_KINDS, type Flag } from "@/lib/engine/model/types";
import { type FilterName, STATE_FILTERS } from "./filters";
import type { FilterControls } from "./use-filters";

export const PRESSED_CLASS =
  "font-normal aria-pressed:border-accent-ink aria-pressed:bg-accent-soft aria-pressed:text-accent-ink";

function distinct(names: readonly string[]): Map<string, string> {
  return new Map([...new Set(names)].sort().map((name) => [name, name]));
}

export function FilterFields({
  flags,
  controls,
}: {
  flags: readonly Flag[];
  controls: FilterControls;
}): ReactNode {
  const { filters, set } = controls;
  const categories = useMemo(() => distinct(flags.map((flag) => flag.category)), [flags]);
  const tags = useMemo(() => distinct(flags.flatMap((flag) => flag.tags)), [flags]);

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
      className={PRESSED_CLASS}
      aria-pressed={Boolean(filters[name])}
      onClick={() => set(name, filters[name] ? "" : "true")}
    >
      {label}
    </Button>
  );

  return (
    <div className="grid grid-cols-2 gap-2 sm:flex sm:flex-wrap">
      {choice("state", STATE_FILTERS)}
      {choice("category", categories)}
      {choice("kind", distinct(FLAG_KINDS))}
      {(tags.size > 0 || filters.tag) && choice("tag", tags)}
      <OwnerFilter value={filters.owner} onChange={(value) => set("owner", value)} />
      {toggle("unsaved", "In draft")}
      {toggle("archived", "Archived")}
    </div>
  );
}
