"use client";

import type { ReactNode } from "react";
import { Button } from "./button";
import { Callout } from "./callout";
import { Dialog, DialogCancel } from "./dialog";
import { errorMessage } from "./error-message";

interface FormDialogProps {
  title: ReactNode;
  description?: ReactNode;
  submitLabel: string;
  mutation: { mutate: (form: FormData) => void; isPending: boolean; error: unknown };
  onClose: () => void;
  children: ReactNode;
}

/** A short form that is open while it is mounted. A refusal shows below the fields, which keep their text. */
export function FormDialog({
  submitLabel,
  mutation,
  onClose,
  children,
  ...heading
}: FormDialogProps): ReactNode {
  return (
    <Dialog
      {...heading}
      open
      size="sm"
      onOpenChange={onClose}
      onSubmit={mutation.mutate}
      footer={
        <>
          <DialogCancel />
          <Button type="submit" variant="primary" loading={mutation.isPending}>
            {submitLabel}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-4">
        {children}
        {Boolean(mutation.error) && <Callout tone="danger">{errorMessage(mutation.error)}</Callout>}
      </div>
    </Dialog>
  );
}
