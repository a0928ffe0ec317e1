import { type Blanks, file, installSdk, type SetUp } from "./set-up";

/** A JSX attribute has no escapes, and reads `&amp;` as an entity. */
export function attribute(text: string): string {
  return /["&\\]/.test(text) ? `{${JSON.stringify(text)}}` : JSON.stringify(text);
}

export function nextSetUp({ url, token, app, flag }: Blanks): SetUp {
  return {
    install: installSdk(url),
    files: [
      file(".env.local", `FLAGYARD_URL=${url}\nFLAGYARD_TOKEN=${token}`),
      file(
        "flags.ts",
        `import "server-only";
import { createNextFlags, sharedClient } from "flagyard-sdk/next";

const client = sharedClient({
  url: process.env.FLAGYARD_URL,
  token: process.env.FLAGYARD_TOKEN,
  app: ${JSON.stringify(app)},
});

// Once people sign in, add { context: async () => ({ userId }) }.
export const flags = createNextFlags(client);`,
      ),
      file(
        "app/flags/[...path]/route.ts",
        `import { flags } from "@/flags";

export const { GET, POST } = flags.proxyRoute();`,
      ),
      file(
        "app/layout.tsx",
        `import { FlagProvider } from "flagyard-sdk/react";
import type { ReactNode } from "react";
import { flags } from "@/flags";

export default async function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <FlagProvider url="/flags" {...(await flags.providerProps())}>
          {children}
        </FlagProvider>
      </body>
    </html>
  );
}`,
      ),
      file(
        "app/page.tsx",
        `import { Gate } from "flagyard-sdk/react";

export default function Home() {
  return (
    <Gate flag=${attribute(flag)} fallback={<p>The flag is off.</p>}>
      <p>The flag is on.</p>
    </Gate>
  );
}`,
      ),
    ],
    run: "npm run dev -- --port 4000",
  };
}

export function reactSetUp({ url, token, app, flag }: Blanks): SetUp {
  return {
    install: installSdk(url),
    files: [
      file(".env.local", `VITE_FLAGYARD_URL=${url}\nVITE_FLAGYARD_TOKEN=${token}`),
      file(
        "src/App.tsx",
        `import { FlagProvider, Gate } from "flagyard-sdk/react";

export default function App() {
  // Once people sign in, add context={{ userId }}.
  return (
    <FlagProvider
      url={import.meta.env.VITE_FLAGYARD_URL}
      token={import.meta.env.VITE_FLAGYARD_TOKEN}
      app=${attribute(app)}
    >
      <Gate flag=${attribute(flag)} loading={<p>Loading…</p>} fallback={<p>The flag is off.</p>}>
        <p>The flag is on.</p>
      </Gate>
    </FlagProvider>
  );
}`,
      ),
    ],
    run: "npm run dev",
  };
}
