"use client";

import { ArrowUpDown, Columns3, ListFilter } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuLabel, MenuRadioGroup, MenuRadioItem } from "@/components/ui/menu";
import { SearchInput } from "@/components/ui/search-input";
import type { Flag } from "@/lib/engine/model/types";
import { ActiveFilters } from "./active-filters";
import { FilterFields, PRESSED_CLASS } from "./filter-fields";
import { SORTS } from "./sort-flags";
import type { Display } from "./use-display";
import type { FilterControls } from "./use-filters";

interface FilterBarProps {
  flags: readonly Flag[];
  environment: string;
  controls: FilterControls;
  display: Display;
}

export function FilterBar({ flags, environment, controls, display }: FilterBarProps): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const { sort, allEnvironments } = display;
  return (
    <div className="mb-3 flex flex-col gap-2">
      <div className="flex gap-2 max-sm:gap-1.5 max-sm:[&>button]:px-2.5">
        <SearchInput
          label="Search flags"
          className="min-w-0 flex-1"
          value={controls.filters.search}
          onChange={(value) => controls.set("search", value)}
        />
        <Button
          className="font-normal aria-expanded:bg-subtle"
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
        >
          <ListFilter className="text-muted" />
          <span className="max-md:sr-only">Filter</span>
        </Button>
        <Menu
          trigger={
            <Button className="font-normal" aria-label={`Sort by ${SORTS[sort]}`}>
              <ArrowUpDown className="text-muted" />
              <span className="max-md:hidden">{SORTS[sort]}</span>
            </Button>
          }
        >
          <MenuLabel>Sort by</MenuLabel>
          <MenuRadioGroup value={sort} onValueChange={display.setSort}>
            {Object.entries(SORTS).map(([value, label]) => (
              <MenuRadioItem key={value} value={value}>
                {label}
              </MenuRadioItem>
            ))}
          </MenuRadioGroup>
        </Menu>
        <Button
          className={PRESSED_CLASS}
          aria-pressed={allEnvironments}
          onClick={() => display.setAllEnvironments(!allEnvironments)}
        >
          <Columns3 className={allEnvironments ? undefined : "text-muted"} />
          <span className="max-md:sr-only">All environments</span>
        </Button>
      </div>
      {unfolded && <FilterFields flags={flags} controls={controls} />}
      <ActiveFilters environment={environment} controls={controls} />
    </div>
  );
}
