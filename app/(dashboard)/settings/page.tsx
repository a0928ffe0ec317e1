import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SettingsIndex } from "@/components/shell/settings-navigation";

export const metadata: Metadata = { title: "Settings" };

export default function SettingsPage(): ReactNode {
  return <SettingsIndex />;
}
