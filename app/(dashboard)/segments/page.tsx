import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SegmentsScreen } from "@/components/segments/segments-screen";

export const metadata: Metadata = { title: "Segments" };

export default function SegmentsPage(): ReactNode {
  return <SegmentsScreen />;
}
