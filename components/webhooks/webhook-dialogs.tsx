"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import {
  deleteWebhookAction,
  editWebhookAction,
  replaceWebhookSecretAction,
  type Webhook,
} from "@/app/actions/webhooks";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { FormDialog } from "@/components/ui/form-dialog";
import { toast } from "@/components/ui/toast";
import { SecretDialog } from "./secret-dialog";
import { useWebhookChange } from "./use-webhooks";
import { readFields, WebhookFields } from "./webhook-fields";

interface Props {
  webhook: Webhook;
  onClose: () => void;
}

export function EditDialog({ webhook, onClose }: Props): ReactNode {
  const edit = useWebhookChange(
    (form: FormData) => {
      const { url, ...fields } = readFields(form);
      return editWebhookAction({ id: webhook.id, ...fields, ...(url && { url }) });
    },
    { onSuccess: onClose },
  );
  return (
    <FormDialog title={`Edit ${webhook.name}`} submitLabel="Save" mutation={edit} onClose={onClose}>
      <WebhookFields webhook={webhook} />
    </FormDialog>
  );
}

export function ReplaceSecretDialog({ webhook, onClose }: Props): ReactNode {
  const replace = useWebhookChange(replaceWebhookSecretAction, {});
  if (replace.data) return <SecretDialog webhook={replace.data} onClose={onClose} />;
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title="Replace the signing secret?"
      description="The old one ends at once. Deliveries that the receiver refuses until it has the new one are retried."
      confirmLabel="Replace"
      onConfirm={() => replace.mutate({ id: webhook.id })}
      loading={replace.isPending}
      error={replace.error}
    />
  );
}

export function DeleteDialog({ webhook, onClose }: Props): ReactNode {
  const router = useRouter();
  const remove = useWebhookChange(deleteWebhookAction, {
    onSuccess() {
      toast.success(`Deleted ${webhook.name}`);
      router.replace("/settings/webhooks");
    },
  });
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title={`Delete ${webhook.name}?`}
      description="Its log goes with it, and pending deliveries are never sent. This cannot be undone."
      confirmLabel="Delete"
      onConfirm={() => remove.mutate({ id: webhook.id })}
      loading={remove.isPending}
      error={remove.error}
    />
  );
}
