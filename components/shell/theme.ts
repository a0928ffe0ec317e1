import { rememberOnDevice, THEME_COOKIE } from "./device-cookies";

export type Theme = "system" | "light" | "dark";

export function parseTheme(value: string | undefined): Theme {
  return value === "light" || value === "dark" ? value : "system";
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  rememberOnDevice(THEME_COOKIE, theme);
}
