"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useEnvironment } from "@/components/data/use-environment";
import { useSnapshot } from "@/components/data/use-snapshot";
import { HiddenChanges } from "@/components/flags/hidden-changes";
import { useOverlay } from "@/components/palette/palette-store";
import { DraftReview } from "@/components/review/draft-review";
import { EnvironmentName } from "@/components/ui/environment-name";
import type { Snapshot } from "@/lib/engine/model/types";
import { DraftFrame } from "./draft-frame";
import { DraftSummary } from "./draft-summary";
import { useDraft } from "./use-draft";
import { useDraftedEnvironments } from "./use-drafted-environments";
import { useSentDraft } from "./use-sent-draft";

/** Mounted once, in the dashboard's layout, so that a draft stays in sight on every page. */
export function DraftBar(): ReactNode {
  const { data: snapshot } = useSnapshot();
  return snapshot && <Bar key={snapshot.environment} snapshot={snapshot} />;
}

function Bar({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const draft = useDraft(snapshot);
  const elsewhere = useDraftedEnvironments(snapshot);
  const pathname = usePathname();
  useSentDraft(snapshot, draft, useOverlay() === "review");
  const drafting = draft.operations.length > 0;
  if (!drafting && elsewhere.length === 0) return null;

  return (
    <DraftFrame
      draftKey={draft.key}
      summary={drafting && <DraftSummary draft={draft} environment={snapshot.environment} />}
      onDiscard={draft.discard}
      review={(controls) => <DraftReview {...controls} snapshot={snapshot} draft={draft} />}
    >
      {drafting && pathname === "/flags" && <HiddenChanges snapshot={snapshot} draft={draft} />}
      {elsewhere.length > 0 && <DraftsElsewhere environments={elsewhere} />}
    </DraftFrame>
  );
}

function DraftsElsewhere({ environments }: { environments: readonly string[] }): ReactNode {
  const [, setEnvironment] = useEnvironment();
  return (
    <p className="flex flex-wrap gap-x-1.5 text-xs text-muted">
      {environments.length === 1 ? "A draft is waiting in" : "Drafts are waiting in"}{" "}
      {environments.map((name) => (
        <button key={name} type="button" className="link" onClick={() => setEnvironment(name)}>
          <EnvironmentName name={name} />
        </button>
      ))}
    </p>
  );
}
