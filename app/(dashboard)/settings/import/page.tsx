import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportScreen } from "@/components/import/import-screen";

export const metadata: Metadata = { title: "Import and export" };

export default function ImportPage(): ReactNode {
  return <ImportScreen />;
}
