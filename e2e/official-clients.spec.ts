import type { Page } from "@playwright/test";
import { build } from "esbuild";
import { listen } from "@/lib/server/listen";
import { expect, test } from "./fixtures";

/** Runs an app on an origin of its own, so that CORS is part of the test. */
async function openApp(page: Page, source: string) {
  const stdin = { contents: source, resolveDir: process.cwd(), loader: "tsx" as const };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, format: "esm", jsx: "automatic" });
  const app = await listen({ host: "127.0.0.1", port: 0 });
  app.serve(({ url }, response) =>
    url === "/app.js"
      ? response.setHeader("Content-Type", "text/javascript").end(outputFiles[0].text)
      : response
          .setHeader("Content-Type", "text/html")
          .end('<main></main><script type="module" src="/app.js"></script>'),
  );
  page.once("close", () => app.close(0));
  await page.goto(app.url);
  return page.getByRole("main");
}

async function setUp(server, flag: string) {
  const save = async (...operations) =>
    expect((await server.api("POST", "/api/changes", { operations })).status).toBe(200);
  const onPro = { contextName: "plan", operator: "IN", values: ["pro"] };
  await save(
    { op: "create", flag, definition: { default: true } },
    {
      op: "rules",
      flag,
      rules: [
        {
          name: "userWithId",
          parameters: { userIds: "7" },
          constraints: [onPro],
          variants: [{ name: "blue", weight: 1000 }],
        },
      ],
    },
  );
  const { secret } = await (await server.api("POST", "/api/tokens", { name: flag, type: "frontend" })).json();
  return { secret, switchOff: () => save({ op: "set", flag, enabled: false }) };
}

for (const usePOSTrequests of [false, true])
  test(`Unleash's React and browser SDKs follow a save, by ${usePOSTrequests ? "POST" : "GET"}`, async ({
    page,
    server,
  }) => {
    const flag = `checkout.${usePOSTrequests}`;
    const { secret, switchOff } = await setUp(server, flag);
    const config = {
      url: `${server.url}/api/frontend`,
      clientKey: secret,
      appName: "shop",
      refreshInterval: 0.2,
      metricsInterval: 0.2,
      metricsIntervalInitial: 0,
      usePOSTrequests,
      context: { userId: "7", properties: { plan: "pro" } },
    };
    const answered = (end: string, status: number) =>
      page.waitForResponse(
        (response) => new URL(response.url()).pathname.endsWith(end) && response.status() === status,
      );
    const [main] = await Promise.all([
      openApp(
        page,
        `import { FlagProvider, useFlag, useVariant } from "@unleash/proxy-client-react";
         import { createRoot } from "react-dom/client";
         import { UnleashClient } from "unleash-proxy-client";
         const App = () => useFlag("${flag}") + " " + useVariant("${flag}").name;
         createRoot(document.querySelector("main")).render(
           <FlagProvider unleashClient={new UnleashClient(${JSON.stringify(config)})}><App /></FlagProvider>);`,
      ),
      answered("/frontend", 304),
      answered("/metrics", 200),
    ]);
    await expect(main).toHaveText("true blue");
    await switchOff();
    await expect(main).toHaveText("false disabled");
  });

test("OpenFeature's web SDK follows a save over the event stream, without polling", async ({
  page,
  server,
}) => {
  const { secret, switchOff } = await setUp(server, "banner");
  const requests: string[] = [];
  page.on("request", (request) => requests.push(new URL(request.url()).pathname));
  const options = { baseUrl: server.url, headers: [["Authorization", `Bearer ${secret}`]], pollInterval: 0 };
  const main = await openApp(
    page,
    `import { OFREPWebProvider } from "@openfeature/ofrep-web-provider";
     import { OpenFeature, ProviderEvents } from "@openfeature/web-sdk";
     await OpenFeature.setProviderAndWait(new OFREPWebProvider(${JSON.stringify(options)}), { targetingKey: "7", plan: "pro" });
     const client = OpenFeature.getClient();
     const show = () => {
       const { value, variant } = client.getBooleanDetails("banner", false);
       document.querySelector("main").textContent = value + " " + variant;
     };
     client.addHandler(ProviderEvents.ConfigurationChanged, show);
     show();`,
  );
  await expect(main).toHaveText("true blue");
  await expect.poll(() => requests.filter((path) => path.endsWith("/flags")).length).toBe(2);
  await switchOff();
  await expect(main).toHaveText("false off");
  expect(requests.filter((path) => path.endsWith("/events"))).toHaveLength(1);
});
