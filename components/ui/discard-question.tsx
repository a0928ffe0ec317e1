import type { ReactNode } from "react";
import { Button } from "./button";

interface DiscardQuestionProps {
  onKeep: () => void;
  onDiscard: () => void;
}

/** Stands in for a dialog's footer. Discard is far from Cancel, so that a double click loses nothing. */
export function DiscardQuestion({ onKeep, onDiscard }: DiscardQuestionProps): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-2 border-t bg-warning-soft px-5 py-3">
      <Button variant="danger" onClick={onDiscard}>
        Discard
      </Button>
      <p role="alert" className="flex-1 font-medium max-sm:order-first max-sm:basis-full">
        What you entered is not saved.
      </p>
      <Button autoFocus className="ml-auto" onClick={onKeep}>
        Keep editing
      </Button>
    </div>
  );
}
