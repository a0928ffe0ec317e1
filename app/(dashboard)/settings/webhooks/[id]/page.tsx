import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Restricted } from "@/components/shell/restricted";
import { WebhookScreen } from "@/components/webhooks/webhook-screen";

export const metadata: Metadata = { title: "Webhook" };

export default async function WebhookPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  return (
    <Restricted to="manage" title="Webhook">
      <WebhookScreen id={id} />
    </Restricted>
  );
}
