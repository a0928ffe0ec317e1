"use client";

import { useUrlParam } from "@/components/ui/use-url-param";
import { isSort, type Sort } from "./sort-flags";

export interface Display {
  sort: Sort;
  setSort: (sort: string) => void;
  allEnvironments: boolean;
  setAllEnvironments: (shown: boolean) => void;
}

/** How the list is laid out. Clearing the filters leaves it as it is. */
export function useDisplay(): Display {
  const [sort, setSort] = useUrlParam("sort", "category");
  const [columns, setColumns] = useUrlParam("columns");
  return {
    sort: isSort(sort) ? sort : "category",
    setSort,
    allEnvironments: columns === "environments",
    setAllEnvironments: (shown) => setColumns(shown ? "environments" : null),
  };
}
