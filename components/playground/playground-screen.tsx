"use client";

import { SearchX } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useDeferredValue, useMemo } from "react";
import { flagPath } from "@/components/data/flag-path";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { EnvironmentSwitcher } from "@/components/draft/environment-switcher";
import { useDraft } from "@/components/draft/use-draft";
import { counted } from "@/components/draft/wording";
import { LongList } from "@/components/review/long-list";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { useUrlParam } from "@/components/ui/use-url-param";
import { labelOf } from "@/lib/engine/model/definition";
import { listedFlags } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { type Comparison, compare } from "./compare";
import { ContextForm } from "./context-form";
import { Outcome } from "./outcome";
import { usePlaygroundContext } from "./use-playground-context";

function Results({ flags, saved, drafted, different }: Comparison & { flags: readonly Flag[] }): ReactNode {
  const columns = cn(
    "grid gap-x-5 gap-y-1",
    drafted ? "md:grid-cols-[2fr_3fr_3fr]" : "md:grid-cols-[1fr_3fr]",
  );
  return (
    <Card className="overflow-hidden wrap-anywhere">
      <div
        aria-hidden
        className={cn(columns, "border-b bg-canvas px-4 py-2 text-xs font-medium text-muted max-md:hidden")}
      >
        <span>Flag</span>
        <span>As saved</span>
        {drafted && <span>As drafted</span>}
      </div>
      <LongList items={flags} className="divide-y *:px-4 *:py-2">
        {(flag) => (
          <li
            key={flag.key}
            data-flag={flag.key}
            className={cn(columns, different.has(flag.key) && "bg-accent-soft/45")}
          >
            <div className="min-w-0">
              <Link
                prefetch={false}
                className="font-medium hover:underline"
                href={flagPath(flag.key, saved.snapshot.environment)}
              >
                {labelOf(flag)}
              </Link>{" "}
              {flag.label && <code className="text-xs text-muted">{flag.key}</code>}{" "}
              {different.has(flag.key) && <Badge tone="accent">Differs</Badge>}
            </div>
            <Outcome side={saved} flag={flag.key} label={drafted && "Saved"} />
            {drafted && <Outcome side={drafted} flag={flag.key} label="Drafted" />}
          </li>
        )}
      </LongList>
    </Card>
  );
}

function Playground({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const { plan } = useDraft(snapshot);
  const context = useDeferredValue(usePlaygroundContext());
  const [query, setQuery] = useUrlParam("q");
  const [show, setShow] = useUrlParam("show", "all");
  const comparison = useMemo(() => compare(snapshot, plan, context), [snapshot, plan, context]);
  const { saved, drafted, different } = comparison;
  const text = query.trim().toLowerCase();
  const flags = listedFlags(snapshot).filter(({ key, label }) => {
    const result = (drafted ?? saved).results.get(key);
    const isShown = show === "different" ? different.has(key) : show !== (result?.enabled ? "off" : "on");
    return result && isShown && `${key} ${label}`.toLowerCase().includes(text);
  });
  const options = [
    { value: "all", label: "All" },
    { value: "on", label: "On" },
    { value: "off", label: "Off" },
    { value: "different", label: `Differences (${different.size.toLocaleString("en")})` },
  ];
  return (
    <>
      <PageHeader
        title="Playground"
        description="What someone gets and why, as saved and with your draft. Nothing here changes a flag."
        scope={<EnvironmentSwitcher snapshot={snapshot} />}
      />
      <ContextForm snapshot={plan.next} />
      <div className="mb-3 flex flex-wrap items-center gap-3">
        <SearchInput label="Search flags" className="grow sm:max-w-xs" value={query} onChange={setQuery} />
        <SegmentedControl label="Show" value={show} onChange={setShow} options={options} />
        <p role="status" className="ml-auto text-xs text-muted">
          {counted(flags.length, "flag")}
        </p>
      </div>
      {flags.length > 0 ? (
        <Results flags={flags} {...comparison} />
      ) : (
        <EmptyState
          icon={<SearchX />}
          title="No flags to show"
          description={
            show === "different" && different.size === 0
              ? "No unsaved change makes a difference for this context."
              : "None matches the search and filter."
          }
        />
      )}
    </>
  );
}

export function PlaygroundScreen(): ReactNode {
  return <WithSnapshot title="Playground">{(snapshot) => <Playground snapshot={snapshot} />}</WithSnapshot>;
}
