"use client";

import type { ReactNode } from "react";
import { createWebhookAction } from "@/app/actions/webhooks";
import { FormDialog } from "@/components/ui/form-dialog";
import { SecretDialog } from "./secret-dialog";
import { useWebhookChange } from "./use-webhooks";
import { readFields, WebhookFields } from "./webhook-fields";

export function NewWebhookDialog({ onClose }: { onClose: () => void }): ReactNode {
  const create = useWebhookChange((form: FormData) => createWebhookAction(readFields(form)), {});
  if (create.data) return <SecretDialog webhook={create.data} onClose={onClose} />;
  return (
    <FormDialog title="New webhook" submitLabel="Create webhook" mutation={create} onClose={onClose}>
      <WebhookFields />
    </FormDialog>
  );
}
