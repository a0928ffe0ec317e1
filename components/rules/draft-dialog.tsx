"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog, DialogCancel } from "@/components/ui/dialog";

interface DraftDialogProps {
  title: ReactNode;
  /** What the form says so far, in words. */
  sentence: string;
  size?: "sm" | "lg";
  valid: boolean;
  /** A last check, whose failure the form itself shows. */
  verify?: () => Promise<boolean>;
  /** Returns the refusal, if there is one. */
  onApply: () => string | undefined;
  applyLabel?: string;
  /** What follows, if not `onClose`. */
  onApplied?: () => void;
  onClose: () => void;
  children: (showErrors: boolean) => ReactNode;
}

/** A form that ends in the draft, or in a review. It names its problems from the first try on. */
export function DraftDialog({
  title,
  sentence,
  size = "lg",
  valid,
  verify,
  onApply,
  applyLabel = "Add to draft",
  onClose,
  onApplied = onClose,
  children,
}: DraftDialogProps): ReactNode {
  const [tries, setTries] = useState(0);
  const [refusal, setRefusal] = useState<string>();
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (tries === 0) return;
    body.current?.querySelector<HTMLElement>("[aria-invalid]")?.focus();
    body.current?.querySelector("[role=alert]")?.scrollIntoView({ block: "nearest" });
  }, [tries]);

  async function submit(): Promise<void> {
    const passes = valid && (!verify || (await verify()));
    // It was cancelled while the check ran.
    if (!body.current) return;
    setTries(tries + 1);
    const refused = passes ? onApply() : undefined;
    setRefusal(refused);
    if (passes && !refused) onApplied();
  }
  return (
    <Dialog
      open
      size={size}
      title={title}
      description={<p className="line-clamp-2">{sentence}</p>}
      onOpenChange={onClose}
      onSubmit={submit}
      footer={
        <>
          {refusal && (
            <Callout tone="danger" className="w-full">
              {refusal}
            </Callout>
          )}
          <DialogCancel />
          {/* Keeps the focus, and so the layout, still: leaving a list adds a chip, which can move this button mid-click. */}
          <Button
            type="submit"
            variant="primary"
            onMouseDown={(event) => event.preventDefault()}
            onClick={(event) => flushSync(() => event.currentTarget.focus())}
          >
            {applyLabel}
          </Button>
        </>
      }
    >
      <div ref={body} className="flex flex-col gap-5">
        {children(tries > 0)}
      </div>
    </Dialog>
  );
}
