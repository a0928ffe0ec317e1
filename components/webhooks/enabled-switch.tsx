"use client";

import type { ReactNode } from "react";
import { editWebhookAction, type Webhook } from "@/app/actions/webhooks";
import { Switch } from "@/components/ui/switch";
import { toast } from "@/components/ui/toast";
import { useWebhookChange } from "./use-webhooks";

export function EnabledSwitch({ webhook: { id, name, enabled } }: { webhook: Webhook }): ReactNode {
  const edit = useWebhookChange(editWebhookAction, { onError: toast.error });
  return (
    <Switch
      label={`Send to ${name}`}
      checked={edit.isPending ? Boolean(edit.variables.enabled) : enabled}
      onCheckedChange={(next) => edit.mutate({ id, enabled: next })}
    />
  );
}
