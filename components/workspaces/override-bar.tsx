"use client";

import type { ReactNode } from "react";
import { saveOverridesAction, type WorkspacePreview } from "@/app/actions/workspaces";
import { counted, onOrOff } from "@/components/draft/wording";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { errorMessage } from "@/components/ui/error-message";
import { toast } from "@/components/ui/toast";
import type { OverrideDraft } from "./use-override-draft";
import { useWorkspaceChange } from "./use-workspace-change";

function sentencesOf({ flags, effects }: WorkspacePreview): string[] {
  return [
    ...flags.map(({ label, override, enabled, reason }) => {
      if (override === null) return `${label} returns to the platform's value`;
      const sentence = `${label} is set to ${onOrOff(override)}`;
      return override === enabled ? sentence : `${sentence}, but stays off. ${reason}`;
    }),
    ...effects.map(({ label, enabled, reason }) =>
      enabled ? `${label} is unblocked` : `${label} goes off. ${reason}`,
    ),
  ];
}

/** What the unsaved overrides would do, with Save and Discard. */
export function OverrideBar({ draft: { batch, preview, discard } }: { draft: OverrideDraft }): ReactNode {
  const save = useWorkspaceChange(
    saveOverridesAction,
    ({ changes }) => {
      discard();
      toast.success(`Saved ${counted(changes.length, "change")}`);
    },
    discard,
  );
  if (batch.overrides.length === 0) return null;
  const { data, isPlaceholderData } = preview;
  const ofThisDraft = JSON.stringify(save.variables?.overrides) === JSON.stringify(batch.overrides);
  const error = preview.error ?? (ofThisDraft && save.error);
  return (
    <section
      aria-label="Unsaved overrides"
      className="sticky bottom-3 z-20 mt-3 flex animate-rise flex-wrap items-end gap-3 rounded-xl border border-line-strong bg-raised px-4 py-3 shadow-popup wrap-anywhere"
    >
      <div className="min-w-56 flex-1">
        <p className="font-medium">{counted(batch.overrides.length, "unsaved change")}</p>
        <ul
          aria-label="Preview"
          aria-live="polite"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the preview scrolls from the keyboard.
          tabIndex={0}
          className="max-h-32 overflow-y-auto text-xs/5 text-muted"
        >
          {data?.blocked.map(({ flag, message }) => (
            <li key={flag} className="font-medium text-danger">
              {message}.
            </li>
          ))}
          {data && [...new Set(sentencesOf(data))].map((sentence) => <li key={sentence}>{sentence}.</li>)}
        </ul>
      </div>
      <div className="flex gap-2 max-sm:w-full max-sm:*:grow">
        <Button variant="ghost" disabled={save.isPending} onClick={discard}>
          Discard
        </Button>
        <Button
          variant="primary"
          loading={save.isPending}
          disabled={!data || isPlaceholderData || data.blocked.length > 0}
          onClick={() => save.mutate({ ...batch, digest: data?.digest })}
        >
          Save
        </Button>
      </div>
      {error && (
        <Callout tone="danger" className="w-full">
          {errorMessage(error)}
        </Callout>
      )}
    </section>
  );
}
