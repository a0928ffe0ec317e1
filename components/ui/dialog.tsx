"use client";

import * as RadixDialog from "@radix-ui/react-dialog";
import { X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Button, type ButtonProps } from "./button";
import { cn } from "./cn";
import { DiscardQuestion } from "./discard-question";
import { IconButton } from "./icon-button";
import { useCloseGuard } from "./use-close-guard";
import { useReturnFocus } from "./use-return-focus";

const SIZES = { sm: "sm:max-w-md", md: "sm:max-w-xl", lg: "sm:max-w-3xl", xl: "sm:max-w-5xl" };

interface DialogProps {
  open: boolean;
  onOpenChange: (open: boolean) => void;
  title: ReactNode;
  description?: ReactNode;
  size?: keyof typeof SIZES;
  footer?: ReactNode;
  /** Makes the body and footer one form, so that Enter and a submit button work. */
  onSubmit?: (data: FormData) => void;
  /** Whether closing would lose something. By default it would once anything is entered in the form. */
  unsaved?: boolean;
  children?: ReactNode;
}

/** Closes as Escape and the X do: after asking, if something was entered. */
export function DialogCancel({ children = "Cancel", ...button }: ButtonProps): ReactNode {
  return (
    <RadixDialog.Close asChild>
      <Button {...button}>{children}</Button>
    </RadixDialog.Close>
  );
}

export function Dialog({
  open,
  onOpenChange,
  title,
  description,
  size = "md",
  footer,
  onSubmit,
  unsaved,
  children,
}: DialogProps): ReactNode {
  const returnFocus = useReturnFocus(open);
  const guard = useCloseGuard(open, () => onOpenChange(false), unsaved);
  const frame = useRef<HTMLDivElement>(null);
  // What loads late would otherwise move a button from under the pointer, or another one there.
  function holdHeight(holds: boolean): void {
    if (frame.current)
      frame.current.style.height = holds ? `${frame.current.getBoundingClientRect().height}px` : "";
  }
  const content = (
    <>
      {children && <div className="min-h-0 flex-1 overflow-y-auto px-5 pt-1 pb-5">{children}</div>}
      {guard.asking && <DiscardQuestion onKeep={guard.keepEditing} onDiscard={() => onOpenChange(false)} />}
      {footer && (
        <div
          hidden={guard.asking}
          className="flex flex-wrap items-center justify-end gap-2 border-t bg-canvas px-5 py-3"
          onPointerEnter={() => holdHeight(true)}
          onPointerLeave={() => holdHeight(false)}
          onClickCapture={() => holdHeight(false)}
        >
          {footer}
        </div>
      )}
    </>
  );
  return (
    <RadixDialog.Root open={open} onOpenChange={guard.requestClose}>
      <RadixDialog.Portal>
        <RadixDialog.Overlay className="fixed inset-0 z-50 bg-black/45" />
        <RadixDialog.Content
          ref={frame}
          {...(description ? {} : { "aria-describedby": undefined })}
          onCloseAutoFocus={returnFocus}
          // A stray click must not throw away what was typed.
          onInteractOutside={(event) => onSubmit && event.preventDefault()}
          // Radix hears Escape first; an open list of suggestions should be what closes.
          onEscapeKeyDown={(event) => {
            if (document.activeElement?.matches("[role=combobox][aria-expanded=true]"))
              event.preventDefault();
          }}
          className={cn(
            "fixed inset-x-0 bottom-0 z-50 mx-auto flex max-h-[92dvh] animate-rise flex-col overflow-hidden rounded-t-xl border bg-surface shadow-popup outline-none",
            "sm:top-[9dvh] sm:bottom-auto sm:max-h-[82dvh] sm:w-[calc(100%-2rem)] sm:rounded-xl",
            SIZES[size],
          )}
        >
          <div className="py-4 pr-12 pl-5 wrap-anywhere">
            <RadixDialog.Title className="text-lg font-semibold tracking-tight">{title}</RadixDialog.Title>
            {description && (
              <RadixDialog.Description asChild>
                <div className="mt-1 text-muted">{description}</div>
              </RadixDialog.Description>
            )}
          </div>
          {onSubmit ? (
            <form
              className="flex min-h-0 grow flex-col"
              // Events of a dialog inside this one bubble here too.
              onChange={({ currentTarget, target }) => currentTarget.contains(target) && guard.noteInput()}
              onKeyDown={(event) => {
                if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
                event.preventDefault();
                event.stopPropagation();
                if (!event.repeat && !guard.asking)
                  event.currentTarget.querySelector<HTMLElement>("[type=submit]")?.click();
              }}
              onSubmit={(event) => {
                event.preventDefault();
                event.stopPropagation();
                guard.keepEditing();
                onSubmit(new FormData(event.currentTarget));
              }}
            >
              {content}
            </form>
          ) : (
            content
          )}
          <RadixDialog.Close asChild>
            <IconButton label="Close" size="sm" className="absolute top-3.5 right-3.5">
              <X />
            </IconButton>
          </RadixDialog.Close>
        </RadixDialog.Content>
      </RadixDialog.Portal>
    </RadixDialog.Root>
  );
}
