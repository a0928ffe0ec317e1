import { FlagProvider } from "flagyard-sdk/react";
import type { ReactNode } from "react";
import { providerProps } from "@/flags/server";

export const metadata = { title: "Flagyard example" };

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <html lang="en">
      <body style={{ fontFamily: "system-ui", maxWidth: "40rem", margin: "2rem auto" }}>
        <FlagProvider url="/flags" {...(await providerProps())}>
          <main>{children}</main>
        </FlagProvider>
      </body>
    </html>
  );
}
