import type { Metadata } from "next";
import type { ReactNode } from "react";
import { StudiesScreen } from "@/components/studies/studies-screen";

export const metadata: Metadata = { title: "Rollouts" };

export default function RolloutsPage(): ReactNode {
  return <StudiesScreen />;
}
