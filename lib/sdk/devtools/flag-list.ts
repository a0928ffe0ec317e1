import type { FlagValue } from "../types";
import { element } from "./element";
import { type FlagRow, flagRow } from "./flag-row";
import type { Override } from "./overrides";

export interface FlagList {
  node: HTMLElement;
  show(flags: readonly FlagValue[], overrides: readonly Override[], search: string): void;
}

const MAX_ROWS = 100;

function noteFor(total: number, found: number): string {
  if (total === 0) return "There are no flags yet.";
  if (found === 0) return "No flag matches.";
  return found > MAX_ROWS ? `${found - MAX_ROWS} more. Search to find them.` : "";
}

export function flagList(change: (key: string, value?: Omit<Override, "key">) => void): FlagList {
  const list = element("ul");
  const note = element("p", { role: "status" });
  let rows = new Map<string, FlagRow>();
  return {
    node: element("div", { class: "list" }, list, note),
    show(flags, overrides, search) {
      const words = search.trim().toLowerCase();
      const found = flags
        .filter(({ key }) => key.toLowerCase().includes(words))
        .sort((a, b) => a.key.localeCompare(b.key));
      const before = rows;
      rows = new Map();
      for (const flag of found.slice(0, MAX_ROWS)) {
        const { key } = flag;
        const row = before.get(key) ?? flagRow(key, (value) => change(key, value));
        row.show(
          flag,
          overrides.some((override) => override.key === key),
        );
        rows.set(key, row);
      }
      // Rows that stay are not moved, since that would take their focus.
      for (const [key, { node }] of before) if (!rows.has(key)) node.remove();
      [...rows.values()].forEach(({ node }, index) => {
        if (list.children[index] !== node) list.insertBefore(node, list.children[index] ?? null);
      });
      note.textContent = noteFor(flags.length, found.length);
    },
  };
}
