import { isListed } from "@/lib/engine/model/definition";
import { reach } from "@/lib/engine/model/graph";
import type { Flag, Snapshot } from "@/lib/engine/model/types";

/** Beyond these a drawing cannot be read, and laying it out would stall the page. */
export const MAX_NODES = 120;
const MAX_LINKS = 240;

/** Points the way that "off" travels. */
export interface Link {
  from: string;
  to: string;
  type: "requires" | "cascadesOff";
}

export interface Selection {
  flags: Flag[];
  links: Link[];
  /** How many flags there would be without the bound. */
  total: number;
  linksLeftOut: number;
}

function neighbours(
  links: readonly Link[],
  start: "from" | "to",
  end: "from" | "to",
): (key: string) => string[] {
  const index = new Map<string, string[]>();
  for (const link of links) {
    const known = index.get(link[start]);
    if (known) known.push(link[end]);
    else index.set(link[start], [link[end]]);
  }
  return (key) => index.get(key) ?? [];
}

/** Every flag that has a link or, with `focus`, all that can turn it off and all that it can turn off. */
export function selectGraph(
  { flags, hosted }: Pick<Snapshot, "flags" | "hosted">,
  focus?: string,
): Selection {
  const listed = new Map([...flags].filter(([key, flag]) => key === focus || isListed(flag, hosted)));
  const all = [...listed.values()]
    .flatMap(({ key, requires, cascadesOff }): Link[] => [
      ...requires.map((from): Link => ({ from, to: key, type: "requires" })),
      ...cascadesOff.map((to): Link => ({ from: key, to, type: "cascadesOff" })),
    ])
    .filter(({ from, to }) => from !== to && listed.has(from) && listed.has(to));

  let keys = all.flatMap(({ from, to }) => [from, to]);
  if (focus !== undefined) {
    const above = [...reach([focus], neighbours(all, "to", "from"))];
    const below = [...reach([focus], neighbours(all, "from", "to"))];
    // In turns, so that the bound keeps the nearest of both sides.
    keys = Array.from({ length: Math.max(above.length, below.length) }, (_, index) => [
      above[index] ?? focus,
      below[index] ?? focus,
    ]).flat();
  }
  const wanted = new Set(keys);
  const shown = new Set([...wanted].slice(0, MAX_NODES));
  const links = all.filter(({ from, to }) => shown.has(from) && shown.has(to));
  return {
    flags: [...shown].flatMap((key) => listed.get(key) ?? []),
    links: links.slice(0, MAX_LINKS),
    total: wanted.size,
    linksLeftOut: Math.max(0, links.length - MAX_LINKS),
  };
}

/** The selection in groups, starting from the focus, or else from the flags that nothing turns off. */
export function listGraph({ flags, links }: Selection, focus?: string): { title: string; flags: Flag[] }[] {
  const followers = new Set(links.map(({ to }) => to));
  const below = new Set(focus === undefined ? [] : reach([focus], neighbours(links, "from", "to")));
  const group = (title: string, holds: (key: string) => boolean): { title: string; flags: Flag[] } => ({
    title,
    flags: flags.filter(({ key }) => holds(key)),
  });
  const groups =
    focus === undefined
      ? [
          group("Depend on nothing", (key) => !followers.has(key)),
          group("Depend on others", (key) => followers.has(key)),
        ]
      : [
          group("This flag", (key) => key === focus),
          group("It can turn off", (key) => key !== focus && below.has(key)),
          group("Can turn it off", (key) => !below.has(key)),
        ];
  return groups.filter((each) => each.flags.length > 0);
}
