"use client";

import type { ReactNode } from "react";
import { can } from "@/lib/access/permissions";
import { useCurrentPath } from "./current-path";
import { useCurrentUser } from "./current-user";
import { placeOf, viewsOf } from "./navigation";
import { PageLink } from "./page-link";

/** The views of the current place, if this page is one of several. */
export function ViewTabs(): ReactNode {
  const user = useCurrentUser();
  const path = useCurrentPath();
  const place = placeOf(path);
  const views = place ? viewsOf(place).filter((view) => can(user, view.permission)) : [];
  if (views.length < 2 || !views.some(({ href }) => href === path)) return null;
  return (
    <nav aria-label="Views" className="flex gap-0.5 max-sm:order-1 max-sm:w-full max-sm:border-b sm:mr-auto">
      {views.map(({ href, label, tab = label }) => (
        <PageLink
          key={href}
          href={href}
          current={href === path}
          className="-mb-px flex h-9 items-center justify-center border-b-2 border-transparent px-2.5 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent-ink aria-[current]:text-ink max-sm:grow sm:h-8 sm:pt-1"
        >
          {tab}
        </PageLink>
      ))}
    </nav>
  );
}
