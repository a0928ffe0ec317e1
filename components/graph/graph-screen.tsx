"use client";

import { Network } from "lucide-react";
import { type ReactNode, useMemo, useSyncExternalStore } from "react";
import { flagPath } from "@/components/data/flag-path";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { EnvironmentSwitcher } from "@/components/draft/environment-switcher";
import { FlagKeyInput } from "@/components/flag-form/flag-key-input";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { useUrlParam } from "@/components/ui/use-url-param";
import type { Snapshot } from "@/lib/engine/model/types";
import { GraphCanvas } from "./graph-canvas";
import { GraphLegend } from "./graph-legend";
import { GraphList } from "./graph-list";
import { type Selection, selectGraph } from "./select-graph";

const NARROW_PIXELS = 640;

function onResize(listener: () => void): () => void {
  window.addEventListener("resize", listener);
  return () => window.removeEventListener("resize", listener);
}

function summary({ flags, total, linksLeftOut }: Selection, focused: boolean): string {
  const links = linksLeftOut > 0 ? ` ${linksLeftOut.toLocaleString("en")} links are left out.` : "";
  if (flags.length < total)
    return `Showing ${flags.length} of ${total.toLocaleString("en")} linked flags. Focus on one to see those nearest to it.${links}`;
  return `${focused ? "All that can turn it off, and all that it can turn off." : `${total} linked flags. Choose one to focus on it.`}${links}`;
}

function Graph({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const [typed, setTyped] = useUrlParam("flag");
  const narrow = useSyncExternalStore(onResize, () => window.innerWidth < NARROW_PIXELS);
  const { flags, hosted } = snapshot;
  const focus = flags.has(typed) ? typed : undefined;
  const selection = useMemo(() => selectGraph({ flags, hosted }, focus), [flags, hosted, focus]);
  return (
    <>
      <PageHeader
        title="Flags"
        className="mb-3 max-sm:mb-2"
        scope={<EnvironmentSwitcher snapshot={snapshot} />}
      />
      <div className="mb-3 flex flex-wrap items-center gap-2">
        <FlagKeyInput
          snapshot={snapshot}
          aria-label="Focus on a flag"
          placeholder="Focus on a flag"
          className="sm:w-64"
          value={typed}
          onChange={setTyped}
        />
        {focus && (
          <>
            <ButtonLink href={flagPath(focus, snapshot.environment)}>Open its page</ButtonLink>
            <Button onClick={() => setTyped(null)}>Show all</Button>
          </>
        )}
        <p role="status" className="text-xs text-muted">
          {typed && !focus && "No flag has this key. "}
          {selection.total > 0 && summary(selection, Boolean(focus))}
        </p>
      </div>
      {selection.total === 0 ? (
        <Card>
          <EmptyState
            icon={<Network />}
            title="No flag depends on another"
            description="Edit a flag and say what it requires, and the link is drawn here."
            action={<ButtonLink href="/flags">Go to the flags</ButtonLink>}
          />
        </Card>
      ) : narrow ? (
        <GraphList snapshot={snapshot} selection={selection} focus={focus} onFocus={setTyped} />
      ) : (
        <>
          <GraphLegend />
          <Card className="mt-2 h-[calc(100dvh-20rem)] min-h-80 overflow-hidden bg-canvas lg:h-[calc(100dvh-12.5rem)]">
            <GraphCanvas
              key={focus}
              snapshot={snapshot}
              selection={selection}
              focus={focus}
              onFocus={setTyped}
            />
          </Card>
        </>
      )}
    </>
  );
}

export function GraphScreen(): ReactNode {
  return <WithSnapshot title="Flags">{(snapshot) => <Graph snapshot={snapshot} />}</WithSnapshot>;
}
