"use client";

import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { useEnvironment } from "@/components/data/use-environment";

export const NAV_LINK_CLASS: string =
  "flex h-10 items-center gap-2.5 rounded-md px-2.5 font-medium text-muted -outline-offset-2 hover:bg-subtle hover:text-ink " +
  "aria-[current]:bg-line/70 aria-[current]:text-ink lg:h-8 aria-[current]:[&>svg]:text-accent-ink";

/** A link of the navigation, which takes the chosen environment along. */
export function PageLink({
  href,
  current,
  ...props
}: ComponentProps<"a"> & { href: string; current?: boolean }): ReactNode {
  const [environment] = useEnvironment();
  const query = environment ? `?${new URLSearchParams({ environment })}` : "";
  return <Link href={href + query} prefetch={false} aria-current={current ? "page" : undefined} {...props} />;
}
