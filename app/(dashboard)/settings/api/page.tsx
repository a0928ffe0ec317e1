import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ApiReferenceScreen } from "@/components/api-reference/api-reference-screen";

export const metadata: Metadata = { title: "API reference" };

export default function ApiReferencePage(): ReactNode {
  return <ApiReferenceScreen />;
}
