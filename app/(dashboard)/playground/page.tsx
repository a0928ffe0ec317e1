import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PlaygroundScreen } from "@/components/playground/playground-screen";

export const metadata: Metadata = { title: "Playground" };

export default function PlaygroundPage(): ReactNode {
  return <PlaygroundScreen />;
}
