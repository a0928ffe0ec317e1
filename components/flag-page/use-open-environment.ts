"use client";

import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { useEnvironment } from "@/components/data/use-environment";
import { loadSnapshot } from "@/components/data/use-snapshot";
import { draftKey, readDraft, writeDraft } from "@/components/draft/draft-store";
import { type Flip, withFlip } from "@/components/draft/flip";
import { useCurrentUser } from "@/components/shell/current-user";
import { errorMessage } from "@/components/ui/error-message";
import { toast } from "@/components/ui/toast";

/** Moves the page to an environment once it is loaded. A flip goes into its draft, which the bar then offers. */
export function useOpenEnvironment(environment: string): UseMutationResult<void, Error, Flip | undefined> {
  const client = useQueryClient();
  const key = draftKey(useCurrentUser().id, environment);
  const [, choose] = useEnvironment();
  return useMutation({
    async mutationFn(flip) {
      const snapshot = await loadSnapshot(client, environment);
      if (flip) writeDraft(key, withFlip(snapshot, readDraft(key), flip));
      choose(environment);
    },
    onError: (error) => toast.error(errorMessage(error)),
  });
}
