import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { PAGE_KEYS } from "./use-shortcuts";

const SHORTCUTS = [
  ["Find a flag, workspace or page", "Ctrl+K"],
  ["Flip the flag that you found", "Shift+Enter"],
  ["Search this page", "/"],
  ["New flag", "N"],
  ["Review the draft", "R"],
  ["Save the review or form", "Ctrl+Enter"],
  ["Undo a Discard", "Ctrl+Z"],
  ...PAGE_KEYS.map(({ key, label }) => [`Go to ${label}`, `G then ${key.toUpperCase()}`]),
  ["Show this list", "?"],
];

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog
      open
      size="sm"
      title="Keyboard shortcuts"
      description="On a Mac, ⌘ stands for Ctrl."
      onOpenChange={onClose}
    >
      <dl className="flex flex-col gap-2">
        {SHORTCUTS.map(([action, keys]) => (
          <div key={action} className="flex items-center justify-between gap-4">
            <dt>{action}</dt>
            <dd>
              <kbd className="rounded border bg-canvas px-1.5 py-0.5 text-xs whitespace-nowrap text-muted">
                {keys}
              </kbd>
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
