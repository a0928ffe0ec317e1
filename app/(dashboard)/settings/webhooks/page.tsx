import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Restricted } from "@/components/shell/restricted";
import { WebhooksScreen } from "@/components/webhooks/webhooks-screen";

export const metadata: Metadata = { title: "Webhooks" };

export default function WebhooksPage(): ReactNode {
  return (
    <Restricted to="manage" title="Webhooks">
      <WebhooksScreen />
    </Restricted>
  );
}
