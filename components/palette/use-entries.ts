import {
  Building2,
  Flag as FlagIcon,
  Keyboard,
  Layers,
  ListChecks,
  type LucideIcon,
  Plus,
  Undo2,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { flagPath } from "@/components/data/flag-path";
import { useEnvironment } from "@/components/data/use-environment";
import type { Draft } from "@/components/draft/use-draft";
import { useCurrentUser } from "@/components/shell/current-user";
import { PAGES } from "@/components/shell/navigation";
import { workspacePath } from "@/lib/access/landing-path";
import { can } from "@/lib/access/permissions";
import { canWriteIn } from "@/lib/access/reach";
import { labelOf } from "@/lib/engine/model/definition";
import { memo } from "@/lib/engine/model/memo";
import { listedEnvironments, listedFlags, valuesOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { type Findable, find } from "./find";
import { type Overlay, showOverlay } from "./palette-store";

const MAX_FOUND = 20;

export interface Entry extends Findable {
  kind: "Flag" | "Workspace" | "Page" | "Action";
  icon: LucideIcon;
  run: () => void;
  /** A flag's switch, with the draft applied. */
  enabled?: boolean;
  /** Absent where the user may not move that switch. */
  flip?: () => void;
}

/** Absent for a workspace admin, and until the flags have loaded. */
export interface Platform {
  snapshot: Snapshot;
  draft: Draft;
}

const flagsOf = memo((snapshot: Snapshot) =>
  listedFlags(snapshot).sort((a, b) => Number(a.archived) - Number(b.archived)),
);
const workspacesOf = memo((snapshot: Snapshot) =>
  [...snapshot.workspaces.values()].map(({ name, label }) => ({ key: name, label })),
);

/** What the palette offers this user for a text. Without one, it is the actions and the pages. */
export function useEntries(text: string, platform: Platform | undefined): Entry[] {
  const user = useCurrentUser();
  const router = useRouter();
  const [environment, setEnvironment] = useEnvironment();
  const query = environment ? `?${new URLSearchParams({ environment })}` : "";
  const visit = (path: string) => (): void => {
    showOverlay(null);
    router.push(path);
  };
  const opens = (label: string, icon: LucideIcon, overlay: Overlay): Entry => ({
    kind: "Action",
    label,
    icon,
    run: () => showOverlay(overlay),
  });

  function actions({ snapshot, draft }: Platform): Entry[] {
    const others = listedEnvironments(snapshot).filter(({ name }) => name !== snapshot.environment);
    return [
      ...(draft.operations.length > 0 ? [opens("Review the draft", ListChecks, "review")] : []),
      ...(canWriteIn(user, snapshot.environment) ? [opens("Revert the last change", Undo2, "revert")] : []),
      ...(can(user, "write") ? [opens("New flag", Plus, "new-flag")] : []),
      ...others.map(
        ({ name }): Entry => ({
          kind: "Action",
          label: `Switch to ${name}`,
          icon: Layers,
          run() {
            showOverlay(null);
            setEnvironment(name);
          },
        }),
      ),
    ];
  }
  function flagEntry({ snapshot, draft }: Platform, flag: Flag): Entry {
    const { key, archived } = flag;
    const state = valuesOf(draft.plan.next).states.get(key);
    const flips = state && !archived && state.source !== "remote" && canWriteIn(user, snapshot.environment);
    return {
      kind: "Flag",
      key,
      label: labelOf(flag) + (archived ? " (archived)" : ""),
      icon: FlagIcon,
      run: visit(flagPath(key, environment)),
      enabled: archived ? undefined : state?.enabled,
      flip: flips ? () => draft.setFlag(key, !state.enabled) : undefined,
    };
  }

  const pages = PAGES.filter(({ permission }) => can(user, permission)).map(
    ({ label, about, href, icon }): Entry => ({ kind: "Page", label, about, icon, run: visit(href + query) }),
  );
  const fixed = [
    ...(platform ? actions(platform) : []),
    ...pages,
    opens("Keyboard shortcuts", Keyboard, "shortcuts"),
  ];
  if (!text.trim()) return fixed;
  const flags = platform
    ? find(flagsOf(platform.snapshot), text, MAX_FOUND).map((flag) => flagEntry(platform, flag))
    : [];
  const known = platform
    ? workspacesOf(platform.snapshot)
    : (user.workspaces ?? []).map((key) => ({ key, label: "" }));
  const workspaces = find(known, text, MAX_FOUND).map(
    ({ key, label }): Entry => ({
      kind: "Workspace",
      key,
      label: label || key,
      icon: Building2,
      run: visit(workspacePath(key, environment)),
    }),
  );
  // The few pages and actions go first among equals, or many flags would bury them.
  return find([...fixed, ...flags, ...workspaces], text, 3 * MAX_FOUND);
}
