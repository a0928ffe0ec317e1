import type { Metadata } from "next";
import type { ReactNode } from "react";
import { FlagsScreen } from "@/components/flags/flags-screen";

export const metadata: Metadata = { title: "Flags" };

export default function FlagsPage(): ReactNode {
  return <FlagsScreen />;
}
