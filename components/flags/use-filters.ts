"use client";

import { useMemo } from "react";
import { useUrlParam } from "@/components/ui/use-url-param";
import { FILTER_NAMES, type FilterName, type Filters } from "./filters";

export interface FilterControls {
  filters: Filters;
  active: boolean;
  set: (name: FilterName, value: string) => void;
  clear: () => void;
}

export function useFilters(): FilterControls {
  const params = {
    search: useUrlParam("search"),
    state: useUrlParam("state"),
    category: useUrlParam("category"),
    kind: useUrlParam("kind"),
    tag: useUrlParam("tag"),
    owner: useUrlParam("owner"),
    unsaved: useUrlParam("unsaved"),
    archived: useUrlParam("archived"),
  };
  const [search, state, category, kind, tag, owner, unsaved, archived] = FILTER_NAMES.map(
    (name) => params[name][0],
  );
  const filters = useMemo(
    () => ({ search, state, category, kind, tag, owner, unsaved, archived }) as Filters,
    [search, state, category, kind, tag, owner, unsaved, archived],
  );
  const inUse = FILTER_NAMES.filter((name) => filters[name]);
  return {
    filters,
    active: inUse.length > 0,
    set: (name, value) => params[name][1](value),
    clear: () => {
      for (const name of inUse) params[name][1](null);
    },
  };
}
