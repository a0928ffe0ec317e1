"use client";

import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { IssuedLink } from "@/app/actions/users";
import { MailFailures } from "@/components/mail/mail-failures";
import { Button } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { useUrlParam } from "@/components/ui/use-url-param";
import { ConfirmRemoval } from "./confirm-removal";
import { ConfirmReset } from "./confirm-reset";
import { InviteDialog } from "./invite-dialog";
import { LinkDialog } from "./link-dialog";
import { RoleDialog } from "./role-dialog";
import { ROLE_TEXT } from "./roles";
import type { Question } from "./user-row";
import { UsersTable } from "./users-table";

type OpenDialog = Question | { about: "invite" } | { about: "link"; link: IssuedLink };

export function UsersScreen(): ReactNode {
  const [search, setSearch] = useUrlParam("q");
  const [dialog, setDialog] = useState<OpenDialog | null>(null);
  const close = (): void => setDialog(null);
  const showLink = (link: IssuedLink): void => setDialog({ about: "link", link });

  return (
    <>
      <PageHeader
        title="Users"
        description="Who can sign in, and what they may do."
        actions={
          <Button variant="primary" onClick={() => setDialog({ about: "invite" })}>
            <UserPlus /> Invite user
          </Button>
        }
      />
      <MailFailures />
      <SearchInput label="Search users" value={search} onChange={setSearch} className="mb-3 sm:max-w-xs" />
      <UsersTable search={search} onAsk={setDialog} />
      <dl className="mt-5 grid gap-3 px-3 text-xs sm:grid-cols-4">
        {Object.values(ROLE_TEXT).map(({ label, summary }) => (
          <div key={label}>
            <dt className="font-medium">{label}</dt>
            <dd className="text-muted">{summary}</dd>
          </div>
        ))}
      </dl>

      {dialog?.about === "invite" && <InviteDialog onLink={showLink} onClose={close} />}
      {dialog?.about === "link" && <LinkDialog link={dialog.link} onClose={close} />}
      {dialog?.about === "reset" && <ConfirmReset user={dialog.user} onLink={showLink} onClose={close} />}
      {dialog?.about === "role" && <RoleDialog user={dialog.user} onClose={close} />}
      {dialog?.about === "removal" && <ConfirmRemoval user={dialog.user} onClose={close} />}
    </>
  );
}
