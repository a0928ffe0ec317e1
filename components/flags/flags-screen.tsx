"use client";

import type { ReactNode } from "react";
import { ConnectHint } from "@/components/connect/connect-hint";
import { useEnvironment } from "@/components/data/use-environment";
import { useSnapshot } from "@/components/data/use-snapshot";
import { EnvironmentSwitcher } from "@/components/draft/environment-switcher";
import { isUnknownEnvironment, SnapshotError } from "@/components/draft/snapshot-error";
import { NewFlagButton } from "@/components/flag-form/new-flag-button";
import { Callout } from "@/components/ui/callout";
import { errorMessage } from "@/components/ui/error-message";
import { PageHeader } from "@/components/ui/page-header";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Catalogue } from "./catalogue";
import { shownFlags } from "./filters";
import { NoFlags } from "./no-flags";
import { useLastDefined } from "./use-last-defined";

export function FlagsScreen({ showsConnectHint }: { showsConnectHint: boolean }): ReactNode {
  const { data, error, refetch } = useSnapshot();
  const [environment] = useEnvironment();
  const snapshot = environment && isUnknownEnvironment(error) ? undefined : data;
  // The switcher keeps its place, and the focus, while another environment loads.
  const latest = useLastDefined(snapshot);
  const hasFlags = latest !== undefined && shownFlags(latest).length > 0;

  function body(): ReactNode {
    if (snapshot) return hasFlags ? <Catalogue snapshot={snapshot} /> : <NoFlags snapshot={snapshot} />;
    return error ? <SnapshotError error={error} onRetry={refetch} /> : <SkeletonRows rows={10} />;
  }
  return (
    <>
      <PageHeader
        title="Flags"
        className="mb-3 max-sm:mb-2"
        scope={latest && <EnvironmentSwitcher snapshot={latest} />}
        actions={latest && hasFlags && <NewFlagButton snapshot={latest} />}
      />
      {snapshot && error && (
        <Callout tone="warning" title="These flags may be out of date" className="mb-3">
          {errorMessage(error)}
        </Callout>
      )}
      {hasFlags && showsConnectHint && <ConnectHint />}
      {body()}
    </>
  );
}
