"use client";

import type { ReactNode } from "react";
import { Button } from "./button";
import { Callout } from "./callout";
import { Dialog } from "./dialog";
import { errorMessage } from "./error-message";

interface ConfirmDialogProps {
  open: boolean;
  onOpenChange: (open: boolean) => void;
  title: ReactNode;
  description?: ReactNode;
  confirmLabel: string;
  tone?: "danger" | "primary";
  /** The dialog stays open: close it when the work has succeeded. */
  onConfirm: () => void;
  loading?: boolean;
  disabled?: boolean;
  error?: unknown;
  children?: ReactNode;
}

export function ConfirmDialog({
  confirmLabel,
  tone = "danger",
  onConfirm,
  loading,
  disabled,
  error,
  children,
  ...dialog
}: ConfirmDialogProps): ReactNode {
  return (
    <Dialog
      {...dialog}
      size="sm"
      footer={
        <>
          <Button onClick={() => dialog.onOpenChange(false)}>Cancel</Button>
          <Button variant={tone} loading={loading} disabled={disabled} onClick={() => onConfirm()}>
            {confirmLabel}
          </Button>
        </>
      }
    >
      {Boolean(children || error) && (
        <div className="flex flex-col gap-3">
          {children}
          {Boolean(error) && <Callout tone="danger">{errorMessage(error)}</Callout>}
        </div>
      )}
    </Dialog>
  );
}
