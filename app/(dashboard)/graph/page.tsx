import type { Metadata } from "next";
import type { ReactNode } from "react";
import { GraphScreen } from "@/components/graph/graph-screen";

export const metadata: Metadata = { title: "Graph" };

export default function GraphPage(): ReactNode {
  return <GraphScreen />;
}
