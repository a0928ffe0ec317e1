"use client";

import type { ReactNode } from "react";
import { WaitingCount } from "@/components/requests/waiting-count";
import { cn } from "@/components/ui/cn";
import { can } from "@/lib/access/permissions";
import { useCurrentPath } from "./current-path";
import { useCurrentUser } from "./current-user";
import { NAVIGATION, placeOf } from "./navigation";
import { NAV_LINK_CLASS, PageLink } from "./page-link";

export function NavLinks({
  className,
  onNavigate,
}: {
  className?: string;
  onNavigate?: () => void;
}): ReactNode {
  const user = useCurrentUser();
  const here = placeOf(useCurrentPath());
  const groups = NAVIGATION.map(({ name, entries }) => ({
    name,
    entries: entries.filter((entry) => can(user, entry.permission)),
  })).filter((group) => group.entries.length > 0);

  return (
    <nav
      aria-label="Main"
      className={cn("flex min-h-0 flex-1 flex-col gap-4 overflow-y-auto py-2", className)}
    >
      {groups.map(({ name, entries }) => (
        <ul key={name} className="flex flex-col gap-px not-first:last:mt-auto">
          {entries.map(({ label, href, icon: Icon }) => (
            <li key={href}>
              <PageLink
                href={href}
                current={href === here?.href}
                onClick={onNavigate}
                className={NAV_LINK_CLASS}
              >
                <Icon />
                {label}
                {href === "/requests" && <WaitingCount />}
              </PageLink>
            </li>
          ))}
        </ul>
      ))}
    </nav>
  );
}
