"use client";

import * as Dropdown from "@radix-ui/react-dropdown-menu";
import { Check } from "lucide-react";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { cn } from "./cn";

const ITEM_CLASS =
  "flex h-9 cursor-pointer select-none items-center gap-2 rounded-md px-2 outline-none sm:h-8 " +
  "data-disabled:cursor-default data-disabled:opacity-50 data-highlighted:bg-subtle";

export function Menu({
  trigger,
  className,
  ...props
}: ComponentProps<typeof Dropdown.Content> & { trigger: ReactElement }): ReactNode {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{trigger}</Dropdown.Trigger>
      <Dropdown.Portal>
        {/* The portal lies outside the page's landmarks. */}
        <section aria-label="Open menu">
          <Dropdown.Content
            align="end"
            sideOffset={4}
            collisionPadding={8}
            className={cn(
              "z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-44 overflow-y-auto rounded-lg border bg-raised p-1 shadow-popup outline-none",
              className,
            )}
            {...props}
          />
        </section>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

export function MenuItem({
  tone,
  className,
  ...props
}: ComponentProps<typeof Dropdown.Item> & { tone?: "danger" }): ReactNode {
  return (
    <Dropdown.Item
      className={cn(ITEM_CLASS, tone ? "text-danger" : "[&_svg]:text-muted", className)}
      {...props}
    />
  );
}

export const MenuRadioGroup: typeof Dropdown.RadioGroup = Dropdown.RadioGroup;

export function MenuRadioItem({ children, ...props }: ComponentProps<typeof Dropdown.RadioItem>): ReactNode {
  return (
    <Dropdown.RadioItem className={cn(ITEM_CLASS, "[&>svg]:text-muted")} {...props}>
      {children}
      <Dropdown.ItemIndicator className="ml-auto text-accent-ink">
        <Check />
      </Dropdown.ItemIndicator>
    </Dropdown.RadioItem>
  );
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return <Dropdown.Label className="px-2 py-1 text-xs text-muted wrap-anywhere">{children}</Dropdown.Label>;
}

export function MenuSeparator(): ReactNode {
  return <Dropdown.Separator className="-mx-1 my-1 h-px bg-line" />;
}
