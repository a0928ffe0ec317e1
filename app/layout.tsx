import type { Metadata, Viewport } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { THEME_COOKIE } from "@/components/shell/device-cookies";
import { parseTheme } from "@/components/shell/theme";
import { ownPath } from "@/components/ui/own-url";
import { Toaster } from "@/components/ui/toast";
import "./globals.css";

export const metadata: Metadata = {
  title: { default: "Flagyard", template: "%s · Flagyard" },
  description: "Feature flags that know what they depend on",
  manifest: ownPath("/manifest.webmanifest"),
  icons: {
    icon: [
      { url: ownPath("/favicon.ico"), sizes: "32x32" },
      { url: ownPath("/icon.svg"), type: "image/svg+xml" },
    ],
    apple: ownPath("/apple-touch-icon.png"),
  },
  robots: { index: false },
};

export const viewport: Viewport = {
  themeColor: [
    { media: "(prefers-color-scheme: light)", color: "#f8f8fa" },
    { media: "(prefers-color-scheme: dark)", color: "#0d0e11" },
  ],
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // From a cookie, so that the first paint has the right colours without an inline script.
  const theme = parseTheme((await cookies()).get(THEME_COOKIE)?.value);
  return (
    <html lang="en" data-theme={theme}>
      <body>
        {children}
        <Toaster />
      </body>
    </html>
  );
}
