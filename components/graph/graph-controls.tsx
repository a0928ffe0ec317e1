"use client";

import { Panel, useReactFlow } from "@xyflow/react";
import { Maximize, Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/icon-button";

export function GraphControls(): ReactNode {
  const flow = useReactFlow();
  return (
    <Panel position="top-right" className="flex rounded-lg border bg-raised p-0.5 shadow-xs">
      <IconButton label="Zoom in" onClick={() => flow.zoomIn()}>
        <Plus />
      </IconButton>
      <IconButton label="Zoom out" onClick={() => flow.zoomOut()}>
        <Minus />
      </IconButton>
      <IconButton label="Fit to view" onClick={() => flow.fitView()}>
        <Maximize />
      </IconButton>
    </Panel>
  );
}
