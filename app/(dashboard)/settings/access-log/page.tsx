import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AccessLogScreen } from "@/components/access-log/access-log-screen";
import { Restricted } from "@/components/shell/restricted";

export const metadata: Metadata = { title: "Access log" };

export default function AccessLogPage(): ReactNode {
  return (
    <Restricted to="manage" title="Access log">
      <AccessLogScreen />
    </Restricted>
  );
}
