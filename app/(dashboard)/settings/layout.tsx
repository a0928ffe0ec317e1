import type { ReactNode } from "react";
import { SettingsFrame } from "@/components/shell/settings-navigation";

export default function SettingsLayout({ children }: { children: ReactNode }): ReactNode {
  return <SettingsFrame>{children}</SettingsFrame>;
}
