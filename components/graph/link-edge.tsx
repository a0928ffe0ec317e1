import { BaseEdge, type Edge, type EdgeProps } from "@xyflow/react";
import type { ReactNode } from "react";
import { NODE_SIZE, type Point } from "./lay-out";

export type LinkEdgeType = Edge<{ lanes: Point[] }, "link">;

/** Goes round the flags in between: a line that passed behind one would seem to end there. */
export function LinkEdge({
  sourceX,
  sourceY,
  targetX,
  targetY,
  data,
  style,
  markerEnd,
}: EdgeProps<LinkEdgeType>): ReactNode {
  const half = (Math.sign(targetX - sourceX) * NODE_SIZE.width) / 2;
  const stops = (data?.lanes ?? []).flatMap(({ x, y }) => [
    { x: x - half, y },
    { x: x + half, y },
  ]);
  let from = { x: sourceX, y: sourceY };
  let path = `M${from.x},${from.y}`;
  for (const to of [...stops, { x: targetX, y: targetY }]) {
    const middle = (from.x + to.x) / 2;
    path += `C${middle},${from.y} ${middle},${to.y} ${to.x},${to.y}`;
    from = to;
  }
  return <BaseEdge path={path} style={style} markerEnd={markerEnd} interactionWidth={0} />;
}
