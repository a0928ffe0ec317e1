"use client";

import { type ReactNode, useState } from "react";
import { Input } from "@/components/ui/input";
import { Pager, pageOf } from "@/components/ui/pager";
import type { Grantable } from "./use-grants";

const PAGE_SIZE = 12;

/** A page of the entitlements and, where there are more, the controls that find the others. */
export function useGrantPage(items: readonly Grantable[]): { shown: Grantable[]; controls: ReactNode } {
  const [search, setSearch] = useState("");
  const [asked, setPage] = useState(1);
  const needle = search.trim().toLowerCase();
  const found = items.filter(({ key, label }) => `${key}\n${label}`.toLowerCase().includes(needle));
  const page = pageOf(asked, PAGE_SIZE, found.length);
  const controls = (items.length > PAGE_SIZE || search) && (
    <div className="mb-3 flex flex-wrap items-baseline justify-between gap-x-3">
      <Input
        type="search"
        aria-label="Search entitlements"
        placeholder="Search entitlements"
        className="sm:max-w-xs"
        value={search}
        onChange={({ target }) => {
          setSearch(target.value);
          setPage(1);
        }}
      />
      {found.length === 0 && <p className="text-muted">No entitlement matches.</p>}
      <Pager label="Pages of entitlements" {...page} onChange={setPage} />
    </div>
  );
  return { shown: found.slice(page.start, page.end), controls };
}
