"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { MenuRadioGroup, MenuRadioItem } from "@/components/ui/menu";
import { applyTheme, parseTheme } from "./theme";

/** Mounted only in an open menu, so it can read the page. */
export function ThemeItems(): ReactNode {
  return (
    <MenuRadioGroup
      aria-label="Theme"
      value={document.documentElement.dataset.theme}
      onValueChange={(theme) => applyTheme(parseTheme(theme))}
    >
      <MenuRadioItem value="system">
        <Monitor /> System theme
      </MenuRadioItem>
      <MenuRadioItem value="light">
        <Sun /> Light
      </MenuRadioItem>
      <MenuRadioItem value="dark">
        <Moon /> Dark
      </MenuRadioItem>
    </MenuRadioGroup>
  );
}
