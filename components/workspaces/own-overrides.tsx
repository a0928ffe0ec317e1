"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { previewOverridesAction, type WorkspaceView } from "@/app/actions/workspaces";
import { FLAG_DATA } from "@/components/data/query-keys";
import { DraftFrame } from "@/components/draft/draft-frame";
import { draftKey, readDraft, useStoredDraft, writeDraft, writeNote } from "@/components/draft/draft-store";
import { counted } from "@/components/draft/wording";
import { useCurrentUser } from "@/components/shell/current-user";
import { unwrap } from "@/components/ui/unwrap";
import type { Operation, OperationOf } from "@/lib/engine/model/operations";
import { OverrideList } from "./override-list";
import { WorkspaceReview } from "./workspace-review";

/** A workspace admin holds no snapshot, so the server plans their draft, one workspace at a time. */
export function OwnOverrides({ view }: { view: WorkspaceView }): ReactNode {
  const { name: workspace, environment } = view;
  const key = draftKey(useCurrentUser().id, environment);
  const held = useStoredDraft(key);
  const isHere = (operation: Operation): operation is OperationOf<"override"> =>
    operation.op === "override" && operation.workspace === workspace;
  const write = (here: readonly Operation[]): void =>
    writeDraft(key, [...readDraft(key).filter((operation) => !isHere(operation)), ...here]);

  const saved = new Map(
    view.flags.filter(({ editable }) => editable).map(({ name, override }) => [name, override]),
  );
  const drafted = held
    .filter(isHere)
    .filter(({ flag, enabled }) => saved.has(flag) && saved.get(flag) !== enabled);
  const batch = {
    workspace,
    environment,
    overrides: drafted.map(({ flag, enabled }) => ({ flag, enabled })),
  };
  const { data: preview } = useQuery({
    queryKey: [FLAG_DATA, "workspace-preview", batch],
    queryFn: () => previewOverridesAction(batch).then(unwrap),
    enabled: drafted.length > 0,
    placeholderData: drafted.length > 0 ? keepPreviousData : undefined,
    gcTime: 0,
  });
  const { flags = [], effects = [], blocked = [] } = preview ?? {};
  const previewed = new Map([...flags, ...effects].map((flag) => [flag.name, flag]));
  const asked = new Map(drafted.map(({ flag, enabled }) => [flag, { override: enabled }]));

  return (
    <>
      <OverrideList
        flags={view.flags}
        drafted={(flag) => ({ ...(previewed.get(flag.name) ?? flag), ...asked.get(flag.name) })}
        refusalOf={(name) => {
          if (blocked.some(({ flag }) => flag === name)) return "The platform has not set it up";
          const waits = blocked.length > 0 && effects.some((flag) => flag.name === name && flag.enabled);
          return waits ? "Waits for a change that is blocked" : undefined;
        }}
        onChange={(flag, enabled) => {
          const others = drafted.filter((operation) => operation.flag !== flag);
          write(
            enabled === saved.get(flag) ? others : [...others, { op: "override", workspace, flag, enabled }],
          );
        }}
      />
      {drafted.length > 0 && (
        <DraftFrame
          draftKey={key}
          summary={
            <p role="status" className="min-w-0 flex-auto font-medium max-sm:w-full sm:pr-10">
              {counted(drafted.length, "unsaved change")}
              <span className="font-normal text-muted"> in {environment}</span>
              {blocked.length > 0 && <span className="text-danger">, {blocked.length} blocked</span>}
            </p>
          }
          onDiscard={() => write([])}
          review={(controls) => (
            <WorkspaceReview
              {...controls}
              view={view}
              batch={batch}
              onDone={() => {
                write([]);
                writeNote(key, "comment", "");
              }}
            />
          )}
        />
      )}
    </>
  );
}
