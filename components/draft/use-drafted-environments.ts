"use client";

import { useSyncExternalStore } from "react";
import { useCurrentUser } from "@/components/shell/current-user";
import { canWriteIn } from "@/lib/access/reach";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { draftKey, readDraft, subscribeToDrafts } from "./draft-store";

/** The other environments in which the user has a draft. */
export function useDraftedEnvironments(snapshot: Snapshot): string[] {
  const user = useCurrentUser();
  const hasDraft = (name: string): boolean =>
    canWriteIn(user, name) && name !== snapshot.environment && readDraft(draftKey(user.id, name)).length > 0;
  // As text, because the store must give an equal value while nothing changes.
  const names = useSyncExternalStore(
    subscribeToDrafts,
    () =>
      JSON.stringify(
        listedEnvironments(snapshot)
          .map(({ name }) => name)
          .filter(hasDraft),
      ),
    () => "[]",
  );
  return JSON.parse(names);
}
