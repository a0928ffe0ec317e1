"use client";

import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { BackLink } from "@/components/ui/back-link";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { can } from "@/lib/access/permissions";
import { useCurrentPath } from "./current-path";
import { useCurrentUser } from "./current-user";
import { isWithin, SETTINGS } from "./navigation";
import { NAV_LINK_CLASS, PageLink } from "./page-link";

function useSettingsGroups(): typeof SETTINGS {
  const user = useCurrentUser();
  return SETTINGS.map(({ heading, entries }) => ({
    heading,
    entries: entries.filter((entry) => can(user, entry.permission)),
  })).filter(({ entries }) => entries.length > 0);
}

export function SettingsIndex(): ReactNode {
  return (
    <>
      <PageHeader title="Settings" />
      <div className="flex max-w-2xl flex-col gap-6">
        {useSettingsGroups().map(({ heading, entries }) => (
          <Section key={heading} title={heading}>
            <Card className="divide-y overflow-hidden">
              {entries.map(({ href, label, about, icon: Icon }) => (
                <PageLink
                  key={href}
                  href={href}
                  className="flex items-center gap-3 px-3 py-2.5 -outline-offset-2 hover:bg-canvas"
                >
                  <Icon className="text-muted" />
                  <span className="grid grow sm:grid-cols-[10rem_1fr]">
                    <span className="font-medium">{label}</span> <span className="text-muted">{about}</span>
                  </span>
                  <ChevronRight className="text-muted" />
                </PageLink>
              ))}
            </Card>
          </Section>
        ))}
      </div>
    </>
  );
}

/** Beside a settings page stand the others; on a narrow screen, the way back to their list. */
export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  const groups = useSettingsGroups();
  const path = useCurrentPath();
  const here = groups.flatMap(({ entries }) => entries).find((entry) => isWithin(path, entry));
  if (!here) return children;
  return (
    <div className="items-start gap-8 xl:flex">
      <nav
        aria-label="Settings"
        className="sticky top-5 -ml-2.5 flex w-44 shrink-0 flex-col gap-4 pt-2 max-xl:hidden"
      >
        {groups.map(({ heading, entries }) => (
          <div key={heading} className="flex flex-col gap-px">
            <p className="px-2.5 pb-1 text-xs text-muted">{heading}</p>
            {entries.map(({ href, label, icon: Icon }) => (
              <PageLink key={href} href={href} current={href === here.href} className={NAV_LINK_CLASS}>
                <Icon /> {label}
              </PageLink>
            ))}
          </div>
        ))}
      </nav>
      <div className="min-w-0 flex-1">
        {path === here.href && (
          <div className="xl:hidden">
            <BackLink href="/settings">Settings</BackLink>
          </div>
        )}
        {children}
      </div>
    </div>
  );
}
