"use client";

import type { ReactNode } from "react";
import { DownloadButton } from "@/components/data/download-button";
import { PageHeader } from "@/components/ui/page-header";
import { HistoryFilters } from "./history-filters";
import { HistoryList } from "./history-list";
import { useHistoryFilter } from "./use-history-filter";

export function HistoryScreen(): ReactNode {
  const filter = useHistoryFilter();
  return (
    <>
      <PageHeader
        title="History"
        actions={<DownloadButton query={{ ...filter, format: "csv" }}>Export CSV</DownloadButton>}
      />
      <HistoryFilters active={Object.values(filter).filter(Boolean).length} />
      <HistoryList filter={filter} />
    </>
  );
}
