import type { ReactNode } from "react";
import type { WebhookWithSecret } from "@/app/actions/webhooks";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";

const VERIFY = `import { Webhook } from "standardwebhooks";

const webhook = new Webhook(process.env.WEBHOOK_SECRET);
const event = webhook.verify(rawBody, headers);`;

export function SecretDialog({
  webhook,
  onClose,
}: {
  webhook: WebhookWithSecret;
  onClose: () => void;
}): ReactNode {
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={`Signing secret for ${webhook.name}`}
      description="Copy it now. It is not shown again."
      onSubmit={onClose}
      footer={
        <Button type="submit" variant="primary">
          Done
        </Button>
      }
    >
      <CodeBlock code={webhook.secret} copyLabel="Copy secret" />
      {webhook.format === "slack" ? (
        <p className="mt-3 text-muted">Slack does not check signatures, so it does not need this.</p>
      ) : (
        <>
          <h3 className="mt-4 mb-1.5 font-medium">In the receiver</h3>
          <CodeBlock code={VERIFY} copyLabel="Copy code" />
        </>
      )}
    </Dialog>
  );
}
