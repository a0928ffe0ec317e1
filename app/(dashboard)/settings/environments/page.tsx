import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EnvironmentsScreen } from "@/components/environments/environments-screen";

export const metadata: Metadata = { title: "Environments" };

export default function EnvironmentsPage(): ReactNode {
  return <EnvironmentsScreen />;
}
