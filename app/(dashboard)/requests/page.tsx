import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RequestsScreen } from "@/components/requests/requests-screen";

export const metadata: Metadata = { title: "Requests" };

export default function RequestsPage(): ReactNode {
  return <RequestsScreen />;
}
