import * as RadixDialog from "@radix-ui/react-dialog";
import { Search, X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { Button } from "@/components/ui/button";
import { EnvironmentName } from "@/components/ui/environment-name";
import { IconButton } from "@/components/ui/icon-button";
import { useReturnFocus } from "@/components/ui/use-return-focus";
import { EntryRow } from "./entry-row";
import { FlipOutlook } from "./flip-outlook";
import { showOverlay } from "./palette-store";
import { type Platform, useEntries } from "./use-entries";

/** Until something is typed or chosen, Enter does nothing: the first entry may be a revert. */
const NOWHERE = -1;

/** At the top of the screen, with everything to tap above where a phone's keyboard stands. */
export function SearchDialog({ platform }: { platform: Platform | undefined }): ReactNode {
  const id = useId();
  const returnFocus = useReturnFocus(true);
  const [text, setText] = useState("");
  const [place, setPlace] = useState(NOWHERE);
  const entries = useEntries(text, platform);
  const active = entries[place];
  const drafting = Boolean(platform?.draft.operations.length);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "ArrowDown") setPlace((place + 1) % Math.max(entries.length, 1));
    else if (event.key === "ArrowUp") setPlace((place > 0 ? place : entries.length) - 1);
    else if (event.key !== "Enter") return;
    else if (event.shiftKey) active?.flip?.();
    else if (event.ctrlKey || event.metaKey) showOverlay(drafting ? "review" : "search");
    else active?.run();
    event.preventDefault();
  }
  return (
    <RadixDialog.Root open onOpenChange={() => showOverlay(null)}>
      <RadixDialog.Portal>
        <RadixDialog.Overlay className="fixed inset-0 z-50 bg-black/45" />
        <RadixDialog.Content
          aria-describedby={undefined}
          onCloseAutoFocus={returnFocus}
          className="fixed inset-x-2 top-2 z-50 mx-auto flex max-h-[55dvh] max-w-xl flex-col overflow-hidden rounded-xl border bg-surface shadow-popup outline-none sm:top-[12dvh]"
        >
          <RadixDialog.Title className="sr-only">Find anything</RadixDialog.Title>
          <div className="flex items-center gap-2.5 border-b pr-2 pl-4">
            <Search className="text-muted" />
            <input
              role="combobox"
              aria-label="Find a flag, workspace or page"
              aria-expanded
              aria-controls={id}
              aria-activedescendant={active && `${id}-${place}`}
              placeholder="Find a flag, workspace or page"
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
              className="h-12 min-w-0 flex-1 bg-transparent text-[1rem] outline-none placeholder:text-muted"
              value={text}
              onKeyDown={onKeyDown}
              onChange={({ target }) => {
                setText(target.value);
                setPlace(target.value.trim() ? 0 : NOWHERE);
              }}
            />
            <RadixDialog.Close asChild>
              <IconButton label="Close" size="sm">
                <X />
              </IconButton>
            </RadixDialog.Close>
          </div>
          <div
            id={id}
            role="listbox"
            aria-label="Results"
            className="min-h-0 overflow-y-auto p-1.5 empty:hidden"
          >
            {entries.map((entry, index) => (
              <EntryRow
                key={`${entry.kind} ${entry.key ?? index}`}
                id={`${id}-${index}`}
                entry={entry}
                active={index === place}
                onActivate={() => setPlace(index)}
              />
            ))}
          </div>
          {entries.length === 0 && (
            <p role="status" className="p-4 text-muted">
              Nothing has that name.
            </p>
          )}
          {platform && (
            <div className="flex items-center gap-3 border-t bg-canvas px-4 py-2 text-xs">
              <div className="min-w-0 flex-1">
                <div className="flex justify-between gap-3 font-medium">
                  <EnvironmentName name={platform.snapshot.environment} />
                  {active?.flip && (
                    <span className="font-normal text-muted max-sm:hidden">Shift+Enter flips it</span>
                  )}
                </div>
                <p role="status" className="text-muted wrap-anywhere">
                  {active?.kind === "Flag" && active.key && active.enabled !== undefined && (
                    <FlipOutlook {...platform} flag={active.key} />
                  )}
                </p>
              </div>
              {drafting && (
                <Button variant="primary" onClick={() => showOverlay("review")}>
                  Review
                </Button>
              )}
            </div>
          )}
        </RadixDialog.Content>
      </RadixDialog.Portal>
    </RadixDialog.Root>
  );
}
