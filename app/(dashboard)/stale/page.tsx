import type { Metadata } from "next";
import type { ReactNode } from "react";
import { StaleScreen } from "@/components/cleanup/stale-screen";

export const metadata: Metadata = { title: "Stale flags" };

export default function StalePage(): ReactNode {
  return <StaleScreen />;
}
