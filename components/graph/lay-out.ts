import { Graph, layout } from "@dagrejs/dagre";
import type { Flag } from "@/lib/engine/model/types";
import type { Link, Selection } from "./select-graph";

export const NODE_SIZE = { width: 216, height: 48 };

const COLUMN_GAP = 68;

export interface Point {
  x: number;
  y: number;
}

export interface Drawing {
  nodes: { id: string; flag: Flag; position: Point }[];
  /** `lanes` are the gaps in which a link crosses the columns between its ends. */
  edges: { source: string; target: string; link: Link; lanes: Point[] }[];
}

/** Nodes get ids of their own: dagre keeps them in plain objects, where a key such as `__proto__` would be lost. */
export function layOut({ flags, links }: Selection): Drawing {
  const ids = new Map(flags.map(({ key }, index) => [key, `n${index}`]));
  const idOf = (key: string): string => ids.get(key) ?? "";
  const edges = links.map((link) => ({ source: idOf(link.from), target: idOf(link.to), link }));
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 10, edgesep: 8, ranksep: COLUMN_GAP });
  for (const id of ids.values()) graph.setNode(id, { ...NODE_SIZE });
  for (const { source, target } of edges) graph.setEdge(source, target, {});
  if (flags.length > 0) layout(graph);
  const nodes = flags.map((flag) => {
    const id = idOf(flag.key);
    const { x, y } = graph.node(id);
    return { id, flag, position: { x: x - NODE_SIZE.width / 2, y: y - NODE_SIZE.height / 2 } };
  });
  const columns = new Set(nodes.map(({ id }) => graph.node(id).x));
  function lanes(source: string, target: string): Point[] {
    const points: Point[] = graph.edge(source, target).points;
    return points.slice(1, -1).filter(({ x }) => columns.has(x));
  }
  return { nodes, edges: edges.map((edge) => ({ ...edge, lanes: lanes(edge.source, edge.target) })) };
}

const MARGIN = 16;

/** Never shrinks the text. A drawing that fits is centred; a larger one opens on the flag asked for, or its first. */
export function openingView(
  { nodes }: Drawing,
  frame: typeof NODE_SIZE,
  focus?: string,
): Point & { zoom: number } {
  const start = nodes.find(({ flag }) => flag.key === focus) ?? nodes[0];
  function offset(axis: keyof Point, side: keyof typeof NODE_SIZE): number {
    const spare = frame[side] - Math.max(...nodes.map(({ position }) => position[axis])) - NODE_SIZE[side];
    if (spare >= 0) return spare / 2;
    const centred = (frame[side] - NODE_SIZE[side]) / 2 - (start?.position[axis] ?? 0);
    return Math.min(MARGIN, Math.max(spare - MARGIN, centred));
  }
  return { x: offset("x", "width"), y: offset("y", "height"), zoom: 1 };
}
