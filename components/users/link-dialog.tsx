import type { ReactNode } from "react";
import type { IssuedLink } from "@/app/actions/users";
import { useSendsMail } from "@/components/mail/sends-mail";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";
import { LINK_HOURS } from "@/lib/access/limits";

export function LinkDialog({ link, onClose }: { link: IssuedLink; onClose: () => void }): ReactNode {
  const hours = LINK_HOURS[link.purpose];
  const unsent = useSendsMail() ? "a reset link is never emailed" : "Flagyard sends no email";
  return (
    <Dialog
      open
      size="sm"
      onOpenChange={onClose}
      title={link.purpose === "invite" ? "Invitation link" : "Reset link"}
      description={
        link.mailed
          ? `Flagyard is emailing ${link.email}. You can also pass this on yourself.`
          : `Send this to ${link.email} yourself: ${unsent}.`
      }
      onSubmit={onClose}
      footer={
        <Button type="submit" variant="primary">
          Done
        </Button>
      }
    >
      <CodeBlock code={new URL(link.url, window.location.origin).href} copyLabel="Copy link" />
      <p className="mt-2 text-xs text-muted">
        It works once, for {hours > 24 ? `${hours / 24} days` : `${hours} hours`}, and is not shown again.
      </p>
    </Dialog>
  );
}
