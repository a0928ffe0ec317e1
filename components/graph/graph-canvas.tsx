"use client";

import { isRemote } from "@/lib/engine/model/remote";
import { servedValues } from "@/lib/engine/words/served-values";
import "@xyflow/react/dist/base.css";
import { Background, MarkerType, ReactFlow } from "@xyflow/react";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { type Draft, useDraft } from "@/components/draft/use-draft";
import { draftStatus } from "@/components/flag-page/draft-status";
import { usePending } from "@/components/flags/use-pending";
import { useCanWriteIn } from "@/components/shell/current-user";
import type { Snapshot } from "@/lib/engine/model/types";
import { FlagNode, type FlagNodeType } from "./flag-node";
import { GraphControls } from "./graph-controls";
import { CASCADE_DASHES } from "./graph-legend";
import { type Drawing, layOut, NODE_SIZE, openingView } from "./lay-out";
import { LinkEdge, type LinkEdgeType } from "./link-edge";
import type { Selection } from "./select-graph";

const NODE_TYPES = { flag: FlagNode };
const EDGE_TYPES = { link: LinkEdge };

function toEdge(
  { switches }: Draft,
  causes: ReadonlyMap<string, string | undefined>,
  { source, target, link, lanes }: Drawing["edges"][number],
): LinkEdgeType {
  const { from, to, type } = link;
  const carries =
    causes.get(to) === from || switches.get(to)?.cause.via === from || switches.get(from)?.cause.via === to;
  const color = carries ? "var(--color-accent-ink)" : "var(--color-control)";
  return {
    id: `${source}-${target}-${type}`,
    source,
    target,
    type: "link",
    data: { lanes },
    ariaLabel: type === "requires" ? `${to} requires ${from}` : `${from} cascades off to ${to}`,
    markerEnd: { type: MarkerType.ArrowClosed, color, markerUnits: "userSpaceOnUse", width: 22, height: 22 },
    style: {
      stroke: color,
      strokeWidth: carries ? 2.5 : 1.25,
      strokeDasharray: type === "cascadesOff" ? CASCADE_DASHES : undefined,
    },
  };
}

export interface GraphProps {
  snapshot: Snapshot;
  selection: Selection;
  focus: string | undefined;
  onFocus: (key: string) => void;
}

export function GraphCanvas({ snapshot, selection, focus, onFocus }: GraphProps): ReactNode {
  const draft = useDraft(snapshot);
  const canWrite = useCanWriteIn(snapshot.environment);
  const pendingOf = usePending(snapshot.environment);
  const causes = new Map(
    draft.plan.effects
      .filter(({ environment }) => environment === snapshot.environment)
      .map(({ flag, via }) => [flag, via]),
  );
  // Measured before the first paint, so that the flags do not jump into their opening view.
  const [frame, setFrame] = useState<DOMRect>();
  const measure = useCallback((element: HTMLElement | null): void => {
    if (element) setFrame(element.getBoundingClientRect());
  }, []);
  const drawing = useMemo(() => layOut(selection), [selection]);
  const nodes = drawing.nodes.map(
    ({ id, flag, position }): FlagNodeType => ({
      id,
      type: "flag",
      position,
      ...NODE_SIZE,
      // Without this each new set of nodes is measured again, and the edges blink meanwhile.
      measured: NODE_SIZE,
      data: {
        flag,
        status: draftStatus(draft, flag),
        value: servedValues(draft.plan.next, flag),
        pending: pendingOf(flag.key),
        focused: flag.key === focus,
        onFocus: () => onFocus(flag.key),
        onFlip:
          canWrite && !flag.archived && !isRemote(snapshot, flag.key)
            ? (enabled) => draft.setFlag(flag.key, enabled)
            : undefined,
      },
    }),
  );
  if (!frame) return <div ref={measure} className="size-full" />;
  return (
    <ReactFlow
      nodes={nodes}
      edges={drawing.edges.map((edge) => toEdge(draft, causes, edge))}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      className="[&_div:has(>a)]:bg-canvas! [&_a]:text-muted!"
      defaultViewport={openingView(drawing, frame, focus)}
      panOnScroll
      minZoom={0.1}
      maxZoom={1.5}
      nodesDraggable={false}
      nodesConnectable={false}
      nodesFocusable={false}
      edgesFocusable={false}
      elementsSelectable={false}
      zoomOnDoubleClick={false}
      panActivationKeyCode={null}
    >
      <Background color="var(--color-line-strong)" gap={20} />
      <GraphControls />
    </ReactFlow>
  );
}
