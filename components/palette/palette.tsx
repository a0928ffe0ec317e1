"use client";

import type { ReactNode } from "react";
import { useSnapshot } from "@/components/data/use-snapshot";
import { useDraft } from "@/components/draft/use-draft";
import { FlagDialog } from "@/components/flag-form/flag-dialog";
import { useCan } from "@/components/shell/current-user";
import { emptySnapshot } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { showOverlay, useOverlay } from "./palette-store";
import { RevertLast } from "./revert-last";
import { SearchDialog } from "./search-dialog";
import { ShortcutsDialog } from "./shortcuts-dialog";
import { useShortcuts } from "./use-shortcuts";

const NO_FLAGS = emptySnapshot("");
const close = (): void => showOverlay(null);

/** Mounted once, in the shell. */
export function Palette(): ReactNode {
  return useCan("read") ? <PlatformPalette /> : <Overlays />;
}

function PlatformPalette(): ReactNode {
  return <Overlays snapshot={useSnapshot().data} />;
}

function Overlays({ snapshot }: { snapshot?: Snapshot }): ReactNode {
  const overlay = useOverlay();
  const canWrite = useCan("write");
  useShortcuts({ "?": "shortcuts", n: snapshot && canWrite ? "new-flag" : null });
  if (overlay === "shortcuts") return <ShortcutsDialog onClose={close} />;
  if (overlay === "search") return <Search snapshot={snapshot} />;
  if (!snapshot) return null;
  if (overlay === "new-flag") return <FlagDialog snapshot={snapshot} onClose={close} />;
  return overlay === "revert" && <RevertLast environment={snapshot.environment} onClose={close} />;
}

/** One dialog before and after the flags have loaded, so that early typing stays. */
function Search({ snapshot }: { snapshot?: Snapshot }): ReactNode {
  const draft = useDraft(snapshot ?? NO_FLAGS);
  return <SearchDialog platform={snapshot && { snapshot, draft }} />;
}
