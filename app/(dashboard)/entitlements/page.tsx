import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntitlementsScreen } from "@/components/entitlements/entitlements-screen";

export const metadata: Metadata = { title: "Entitlements" };

export default function EntitlementsPage(): ReactNode {
  return <EntitlementsScreen />;
}
