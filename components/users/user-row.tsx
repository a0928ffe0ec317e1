"use client";

import { Building2, Ellipsis, KeyRound, Link2, Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { User } from "@/app/actions/users";
import { named } from "@/components/draft/wording";
import { useCurrentUser } from "@/components/shell/current-user";
import { useTeams } from "@/components/teams/use-teams";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { RelativeTime } from "@/components/ui/relative-time";
import { Td } from "@/components/ui/table";
import { describeEnvironmentRoles, ROLE_TEXT } from "./roles";

export interface Question {
  about: "removal" | "reset" | "role";
  user: User;
}

function LinkBadge({ link }: { link: NonNullable<User["link"]> }): ReactNode {
  if (link.expired) return <Badge tone="danger">Link expired</Badge>;
  return <Badge tone="warning">{link.purpose === "invite" ? "Invited" : "Reset pending"}</Badge>;
}

export function UserRow({ user, onAsk }: { user: User; onAsk: (question: Question) => void }): ReactNode {
  const isSelf = useCurrentUser().id === user.id;
  const { sso, password } = user.signsInWith;
  const teams = useTeams().data?.filter(({ members }) => members.includes(user.email)) ?? [];
  const elsewhere = describeEnvironmentRoles(user.environmentRoles);
  return (
    <tr>
      <Td className="w-full max-w-0 pr-0">
        <div className="flex min-h-10 items-center gap-3">
          <Avatar name={user.name} className="max-sm:hidden" />
          <div className="min-w-0">
            <div className="flex flex-wrap items-center gap-x-2">
              <span className="truncate font-medium">{user.name}</span>
              {isSelf && <Badge>You</Badge>}
              {sso && <Badge tone="accent">{password ? "SSO and password" : "SSO"}</Badge>}
              {user.link && <LinkBadge link={user.link} />}
            </div>
            {user.email !== user.name && <div className="truncate text-xs text-muted">{user.email}</div>}
            {elsewhere && (
              <div className="text-xs text-muted wrap-anywhere first-letter:uppercase">{elsewhere}</div>
            )}
            {teams.length > 0 && (
              <div className="text-xs text-muted wrap-anywhere">
                Member of {named(teams.map(({ name }) => name))}
              </div>
            )}
            {user.roleFromGroups && <div className="truncate text-xs text-muted">Role set by groups</div>}
            {user.role === "workspace-admin" && (
              <div className="truncate text-xs text-muted">
                {user.workspaces.length > 0 ? `Admin of ${named(user.workspaces)}` : "No workspaces"}
              </div>
            )}
          </div>
        </div>
      </Td>
      <Td className="min-w-40 text-muted max-sm:hidden">
        {user.lastSignInAt ? <RelativeTime date={user.lastSignInAt} /> : "Never"}
      </Td>
      <Td className="pr-0">
        <Button
          className="w-24 justify-between sm:w-40"
          aria-label={`Role of ${user.email}: ${ROLE_TEXT[user.role].label}`}
          aria-haspopup="dialog"
          onClick={() => onAsk({ about: "role", user })}
        >
          <span className="truncate">{ROLE_TEXT[user.role].label}</span>
          <Pencil className="size-3.5 text-muted" />
        </Button>
      </Td>
      <Td className="px-2">
        <Menu
          trigger={
            <IconButton label={`Actions for ${user.email}`}>
              <Ellipsis />
            </IconButton>
          }
        >
          {user.role === "workspace-admin" && (
            <MenuItem onSelect={() => onAsk({ about: "role", user })}>
              <Building2 /> Choose workspaces
            </MenuItem>
          )}
          {!isSelf && (password || !sso || user.link) && (
            <MenuItem onSelect={() => onAsk({ about: "reset", user })}>
              {user.link ? <Link2 /> : <KeyRound />}
              {user.link ? "Create a new link" : "Reset password"}
            </MenuItem>
          )}
          <MenuItem tone="danger" onSelect={() => onAsk({ about: "removal", user })}>
            <Trash2 /> Remove
          </MenuItem>
        </Menu>
      </Td>
    </tr>
  );
}
