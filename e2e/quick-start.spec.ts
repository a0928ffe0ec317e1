import { execFile, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { freePort } from "@/lib/system/free-port";
import { root } from "@/scripts/steps/run.js";
import { until } from "@/test/until";
import { expect, test } from "./fixtures";
import { followQuickStart } from "./fixtures/quick-start";

const env = { ...process.env, NODE_ENV: undefined, NEXT_TELEMETRY_DISABLED: "1" };
let app;

test.afterEach(() => app?.kill("SIGKILL"));

async function buildAndServe(cwd, tool, ...serve) {
  const program = join(root, "node_modules", tool);
  await promisify(execFile)(process.execPath, [program, "build"], { cwd, env }).catch(
    ({ stdout, stderr }) => {
      throw new Error(stdout + stderr);
    },
  );
  const port = String(await freePort());
  app = spawn(process.execPath, [program, ...serve, "127.0.0.1", "--port", port], {
    cwd,
    env,
    stdio: "ignore",
  });
  const url = `http://127.0.0.1:${port}`;
  await until(
    () => fetch(url).catch(() => undefined),
    () => "The app did not start.",
  );
  return url;
}

async function save(server, ...operations) {
  expect((await server.api("POST", "/api/changes", { operations })).status).toBe(200);
}

async function createFlags(server) {
  for (const name of ["comments", "chat"]) {
    await server.api("DELETE", `/api/feature-flags/${name}`);
    await save(server, { op: "create", flag: name, definition: { default: true } });
  }
}

test("Next.js: signed-out loads with a 50% rollout never change after hydration", async ({
  server,
  page,
  context,
}) => {
  await createFlags(server);
  await save(server, {
    op: "rules",
    flag: "comments",
    rules: [{ name: "flexibleRollout", parameters: { rollout: "50" } }],
  });
  const folder = test.info().outputPath("app");
  const template = {
    "tsconfig.json": readFileSync(join(root, "examples/next-app/tsconfig.json"), "utf8"),
    // Without one, Next looks upwards and finds Flagyard's own.
    "next.config.mjs": "export default { typescript: { ignoreBuildErrors: true } };",
  };
  await followQuickStart(server, { folder, stack: "next", template });
  const url = await buildAndServe(folder, "next/dist/bin/next", "start", "--hostname");

  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  // Notes each state of the gate, and the events that the page's stream has delivered.
  await page.addInitScript(() => {
    Object.assign(window, { shown: new Set(), streamed: "" });
    new MutationObserver(() => {
      for (const { textContent } of document.querySelectorAll("p"))
        if (textContent.endsWith(".")) window.shown.add(textContent === "The flag is on.");
    }).observe(document, { childList: true, subtree: true });
    const { decode } = TextDecoder.prototype;
    TextDecoder.prototype.decode = function (...args) {
      const text = decode.apply(this, args);
      window.streamed += text;
      return text;
    };
  });
  async function shownAfter(event) {
    await page.waitForFunction((name) => window.streamed.includes(`event: ${name}`), event);
    return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => done([...window.shown]))));
  }
  async function load() {
    const isOn = (await (await page.goto(url)).text()).includes("<p>The flag is on.");
    expect(await shownAfter("flags")).toEqual([isOn]);
    return isOn;
  }

  const visitors = [];
  // Goes on in the one run in 500,000 where twenty visitors agree.
  while (
    visitors.length < 20 ||
    (new Set(visitors.map(({ isOn }) => isOn)).size < 2 && visitors.length < 40)
  ) {
    await context.clearCookies();
    visitors.push({ isOn: await load(), cookies: await context.cookies() });
  }
  expect(new Set(visitors.map(({ cookies }) => cookies[0].value)).size).toBe(visitors.length);

  for (const isOn of [true, false]) {
    const { cookies } = visitors.find((visitor) => visitor.isOn === isOn);
    await context.addCookies(cookies);
    for (let reloads = 0; reloads < 3; reloads++) expect(await load()).toBe(isOn);
    await save(server, { op: "set", flag: "chat", enabled: !isOn });
    expect(await shownAfter("change")).toEqual([isOn]);
  }
  expect(problems).toEqual([]);
});

test("Vite: typed text survives a sign-in and a killed flag stays off, also with the server down", async ({
  server,
  page,
  context,
}) => {
  await createFlags(server);
  const folder = test.info().outputPath("app");
  const template = {
    "tsconfig.json": '{ "compilerOptions": { "jsx": "react-jsx" } }',
    "index.html": '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
    "src/main.tsx": `import { StrictMode } from "react";
      import { createRoot } from "react-dom/client";
      import App from "./App";
      import SignIn from "./SignIn";
      const Page = location.search ? App : SignIn;
      createRoot(document.getElementById("root")).render(<StrictMode><Page /></StrictMode>);`,
    "src/SignIn.tsx": `import { FlagProvider, Gate } from "flagyard-sdk/react";
      import { useState } from "react";
      const { VITE_FLAGYARD_URL: url, VITE_FLAGYARD_TOKEN: token } = import.meta.env;
      export default function SignIn() {
        const [userId, setUserId] = useState();
        return (
          <FlagProvider url={url} token={token} context={{ userId }} defaults={{ chat: true }}>
            <button onClick={() => setUserId("42")}>{userId ? "Signed in" : "Sign in"}</button>
            <Gate flag="comments" loading={<p>Loading…</p>}><textarea aria-label="Comment" /></Gate>
            <Gate flag="chat"><p>Chat with us.</p></Gate>
          </FlagProvider>
        );
      }`,
  };
  await followQuickStart(server, {
    folder,
    stack: "react",
    template,
  });
  const url = await buildAndServe(folder, "vite/bin/vite.js", "preview", "--host");
  const [comment, chat] = [page.getByLabel("Comment"), page.getByText("Chat with us.")];

  async function signInWhileTyping(outcome) {
    await comment.fill("Half a thought");
    await page.evaluate(() =>
      new MutationObserver(() => {
        window.chatCameBack ||= document.body.textContent.includes("Chat with us.");
      }).observe(document, { childList: true, characterData: true, subtree: true }),
    );
    await page.getByRole("button", { name: "Sign in" }).click();
    await outcome;
    await expect(page.getByRole("button")).toHaveText("Signed in");
    await expect(comment).toHaveValue("Half a thought");
    expect(await page.evaluate(() => window.chatCameBack)).toBe(false);
  }

  await page.goto(`${url}/?as-printed`);
  await expect(page.getByText("The flag is on.")).toBeVisible();

  await page.goto(url);
  await expect(comment).toBeVisible();
  await expect(chat).toBeVisible();
  const cookies = await context.cookies();
  await save(server, { op: "set", flag: "chat", enabled: false });
  await expect(chat).toBeHidden();
  await signInWhileTyping(page.waitForResponse(/userId/));

  await page.reload();
  await expect(comment).toBeVisible();
  expect((await context.cookies()).map(({ value }) => value)).toEqual([cookies[0].value]);
  await server.stop();
  await signInWhileTyping(page.waitForEvent("console", (message) => message.type() === "warning"));
  await server.restart();
  await save(server, { op: "set", flag: "chat", enabled: true });
  await expect(chat).toBeVisible({ timeout: 40_000 });
  await expect(comment).toHaveValue("Half a thought");
});
