import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useSyncExternalStore } from "react";
import {
  previewOverridesAction,
  type WorkspaceFlag,
  type WorkspacePreview,
  type WorkspaceView,
} from "@/app/actions/workspaces";
import { FLAG_DATA } from "@/components/data/query-keys";
import {
  draftKey,
  NO_OPERATIONS,
  readDraft,
  subscribeToDrafts,
  writeDraft,
} from "@/components/draft/draft-store";
import { useCurrentUser } from "@/components/shell/current-user";
import { unwrap } from "@/components/ui/unwrap";

export interface OverrideDraft {
  batch: { workspace: string; environment: string; overrides: { flag: string; enabled: boolean | null }[] };
  preview: UseQueryResult<WorkspacePreview>;
  set: (flag: WorkspaceFlag, enabled: boolean | null) => void;
  discard: () => void;
}

/** Unsaved overrides of one workspace. The server plans them, since a workspace admin holds no snapshot. */
export function useOverrideDraft({ name: workspace, environment, flags }: WorkspaceView): OverrideDraft {
  const key = `${draftKey(useCurrentUser().id, environment)}/${workspace}`;
  const held = useSyncExternalStore(
    subscribeToDrafts,
    () => readDraft(key),
    () => NO_OPERATIONS,
  );
  const editable = new Map(flags.filter((flag) => flag.editable).map((flag) => [flag.name, flag]));
  const pending = held
    .filter((operation) => operation.op === "override")
    .filter(({ flag, enabled }) => editable.has(flag) && editable.get(flag)?.override !== enabled);
  const batch = {
    workspace,
    environment,
    overrides: pending.map(({ flag, enabled }) => ({ flag, enabled })),
  };
  const preview = useQuery({
    queryKey: [FLAG_DATA, "workspace-preview", batch],
    queryFn: () => previewOverridesAction(batch).then(unwrap),
    enabled: pending.length > 0,
    placeholderData: pending.length > 0 ? keepPreviousData : undefined,
    gcTime: 0,
  });
  return {
    batch,
    preview,
    set: ({ name: flag, override }, enabled) => {
      const others = pending.filter((operation) => operation.flag !== flag);
      writeDraft(
        key,
        enabled === override ? others : [...others, { op: "override", workspace, flag, enabled }],
      );
    },
    discard: () => writeDraft(key, NO_OPERATIONS),
  };
}
