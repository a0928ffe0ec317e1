"use client";

import type { ReactNode } from "react";
import { OperationsReview } from "@/components/review/operations-review";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog, DialogCancel } from "@/components/ui/dialog";
import type { EditStatus } from "./use-edit";

interface EditDialogProps {
  title: ReactNode;
  submitLabel: string;
  size?: "sm" | "md" | "lg";
  status: EditStatus;
  /** Why the form cannot be saved as it stands. */
  problem?: string | null;
  onSubmit: () => void;
  /** After a save that went through the review. */
  onSaved?: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** Refusals stand beside the buttons, where they are seen however far the fields have scrolled. */
export function EditDialog({
  submitLabel,
  status,
  problem,
  onSaved,
  onClose,
  children,
  ...dialog
}: EditDialogProps): ReactNode {
  const error = problem ?? status.error;
  return (
    <>
      <Dialog
        {...dialog}
        open
        onOpenChange={onClose}
        footer={
          <>
            {status.theirs && (
              <div role="alert" className="max-h-40 w-full overflow-y-auto">
                <Callout tone="warning" title="Someone else changed this meanwhile, so nothing was saved">
                  {status.theirs.map((line) => (
                    <p key={line} className="first-letter:uppercase">
                      {line}
                    </p>
                  ))}
                  <p>Save again to put the fields that you edited over theirs.</p>
                </Callout>
              </div>
            )}
            {error && (
              <Callout tone="danger" className="max-h-40 w-full overflow-y-auto">
                {error}
              </Callout>
            )}
            <DialogCancel />
            <Button type="submit" variant="primary" loading={status.saving} disabled={Boolean(problem)}>
              {submitLabel}
            </Button>
          </>
        }
      >
        <div className="flex flex-col gap-4">{children}</div>
      </Dialog>
      {status.review && (
        <OperationsReview
          {...status.review}
          closeLabel="Keep editing"
          onDone={(saved) => {
            onClose();
            if (saved) onSaved?.();
          }}
        />
      )}
    </>
  );
}
