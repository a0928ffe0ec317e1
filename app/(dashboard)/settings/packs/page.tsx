import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PacksScreen } from "@/components/packs/packs-screen";

export const metadata: Metadata = { title: "Packs" };

export default function PacksPage(): ReactNode {
  return <PacksScreen />;
}
