"use client";

import type { ReactNode } from "react";
import type { AccessFilter } from "@/app/actions/access-log";
import { DownloadButton } from "@/components/data/download-button";
import { Choice, Typed } from "@/components/history/history-filters";
import { midnight, useSettledParams } from "@/components/history/use-history-filter";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { useUrlParam } from "@/components/ui/use-url-param";
import { SUBJECT_KINDS } from "@/lib/access/log-entry";
import { AccessList } from "./access-list";

export function AccessLogScreen(): ReactNode {
  const [search, setSearch] = useUrlParam("q");
  const get = useSettledParams();
  const filter: AccessFilter = {
    search: get("q"),
    kind: SUBJECT_KINDS.find((kind) => kind === get("kind")),
    since: midnight(get("from")),
    until: midnight(get("to"), 1),
  };
  return (
    <>
      <PageHeader
        title="Access log"
        description="Who was let in, with which rights, and by whom. Nobody can edit it."
        actions={
          <DownloadButton path="/api/access-log" query={{ ...filter, format: "csv" }}>
            Export CSV
          </DownloadButton>
        }
      />
      <search className="mb-4 grid grid-cols-2 items-end gap-2 lg:grid-cols-[2fr_1fr_1fr_1fr] [&_label]:text-xs [&_label]:text-muted">
        <SearchInput label="Search the log" value={search} onChange={setSearch} />
        <Choice label="About" param="kind" options={SUBJECT_KINDS} />
        <Typed label="From" param="from" type="date" />
        <Typed label="To" param="to" type="date" />
      </search>
      <AccessList filter={filter} />
    </>
  );
}
