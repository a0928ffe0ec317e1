import type { ReactNode } from "react";
import { SearchButton } from "@/components/palette/search-button";
import { Callout } from "@/components/ui/callout";
import { Logo } from "@/components/ui/logo";
import { DisabledUntilHydrated } from "./disabled-until-hydrated";
import { Drawer } from "./drawer";
import { NavLinks } from "./nav-links";
import { UserMenu } from "./user-menu";

/** The window scrolls. `--sidebar` and `--topbar` give fixed and sticky elements the room that the shell takes. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  return (
    <DisabledUntilHydrated>
      <a
        href="#content"
        className="fixed top-2 left-2 z-60 rounded-md bg-raised px-3 py-2 shadow-popup not-focus:sr-only"
      >
        Skip to content
      </a>
      <header className="sticky top-0 z-30 flex h-12 items-center gap-1 border-b bg-canvas px-2 lg:fixed lg:h-dvh lg:w-(--sidebar) lg:flex-col lg:items-stretch lg:border-r lg:border-b-0 lg:py-2">
        <Drawer />
        <Logo className="mr-auto shrink-0 lg:mt-3 lg:h-8 lg:px-2" />
        <SearchButton className="lg:mt-2" />
        <NavLinks className="hidden lg:flex" />
        <UserMenu />
      </header>
      <div className="pl-(--sidebar)">
        <main id="content" className="outline-none mx-auto max-w-7xl px-4 py-4 sm:px-8 sm:py-5">
          <noscript>
            <Callout tone="warning" className="mb-4">
              The dashboard needs JavaScript. Allow it for this site, and reload.
            </Callout>
          </noscript>
          {children}
        </main>
      </div>
    </DisabledUntilHydrated>
  );
}
