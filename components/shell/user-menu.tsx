"use client";

import { ChevronsUpDown, KeyRound, LogOut, UserPen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { signOutAction } from "@/app/actions/account";
import { ChangePasswordDialog } from "@/components/auth/change-password-dialog";
import { MailItem } from "@/components/mail/mail-item";
import { useSendsMail } from "@/components/mail/sends-mail";
import { NameDialog } from "@/components/people/name-dialog";
import { Avatar } from "@/components/ui/avatar";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "@/components/ui/menu";
import { toast } from "@/components/ui/toast";
import { useCurrentUser } from "./current-user";
import { ThemeItems } from "./theme-items";

export function UserMenu(): ReactNode {
  const user = useCurrentUser();
  const sendsMail = useSendsMail();
  const [changingName, setChangingName] = useState(false);
  const [changingPassword, setChangingPassword] = useState(false);
  return (
    <>
      <Menu
        className="w-50"
        trigger={
          <button
            type="button"
            className="flex items-center gap-2 rounded-md p-1.5 text-left hover:bg-subtle"
          >
            <Avatar name={user.name} />
            <span className="sr-only">Account:</span>
            <span className="min-w-0 flex-1 max-lg:sr-only">
              <span className="block truncate text-sm/4 font-medium">{user.name}</span>
              <span className="block text-xs/4 text-muted capitalize">{user.role.replace("-", " ")}</span>
            </span>
            <ChevronsUpDown className="size-3.5 text-muted max-lg:hidden" />
          </button>
        }
      >
        <MenuLabel>{user.email}</MenuLabel>
        <MenuSeparator />
        <ThemeItems />
        <MenuSeparator />
        {sendsMail && user.role !== "workspace-admin" && <MailItem />}
        {!user.passwordless && (
          <MenuItem onSelect={() => setChangingName(true)}>
            <UserPen /> Change name
          </MenuItem>
        )}
        {!user.passwordless && (
          <MenuItem onSelect={() => setChangingPassword(true)}>
            <KeyRound /> Change password
          </MenuItem>
        )}
        {/* The layout, rendered again without the cookie, leads to /login. */}
        <MenuItem onSelect={() => signOutAction().catch(toast.error)}>
          <LogOut /> Sign out
        </MenuItem>
      </Menu>
      {changingName && <NameDialog onClose={() => setChangingName(false)} />}
      {changingPassword && <ChangePasswordDialog onClose={() => setChangingPassword(false)} />}
    </>
  );
}
