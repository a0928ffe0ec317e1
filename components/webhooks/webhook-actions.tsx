"use client";

import { Ellipsis, KeyRound, Pencil, Send, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { testWebhookAction, type Webhook } from "@/app/actions/webhooks";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { toast } from "@/components/ui/toast";
import { EnabledSwitch } from "./enabled-switch";
import { useWebhookChange } from "./use-webhooks";
import { DeleteDialog, EditDialog, ReplaceSecretDialog } from "./webhook-dialogs";

const DIALOGS = { edit: EditDialog, secret: ReplaceSecretDialog, delete: DeleteDialog };

export function WebhookActions({ webhook }: { webhook: Webhook }): ReactNode {
  const [open, setOpen] = useState<keyof typeof DIALOGS | null>(null);
  const OpenDialog = open && DIALOGS[open];
  const test = useWebhookChange(testWebhookAction, {
    onSuccess: ({ error }) => (error ? toast.error(error) : toast.success("The test was delivered")),
    onError: toast.error,
  });
  return (
    <>
      <EnabledSwitch webhook={webhook} />
      <Button className="ml-1" loading={test.isPending} onClick={() => test.mutate({ id: webhook.id })}>
        {!test.isPending && <Send />} Send a test
      </Button>
      <Button onClick={() => setOpen("edit")}>
        <Pencil /> Edit
      </Button>
      <Menu
        trigger={
          <IconButton label="More actions">
            <Ellipsis />
          </IconButton>
        }
      >
        <MenuItem onSelect={() => setOpen("secret")}>
          <KeyRound /> Replace secret
        </MenuItem>
        <MenuItem tone="danger" onSelect={() => setOpen("delete")}>
          <Trash2 /> Delete
        </MenuItem>
      </Menu>
      {OpenDialog && <OpenDialog webhook={webhook} onClose={() => setOpen(null)} />}
    </>
  );
}
