import { JSDOM } from "jsdom";
import { expect, onTestFinished, test, vi } from "vitest";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { createToken } from "@/lib/service/tokens/create-token";
import { serveApi } from "@/test/api";
import { openTestService } from "@/test/service";
import { FlagProvider, useWorkspaceFlag } from "./index";

const WORKSPACES = ["own", "a", "b", "c", "d", "e", "f", "g"];

function Flag({ workspace }) {
  const { enabled, source, isLoading } = useWorkspaceFlag(workspace, "sso");
  return <p>{isLoading ? "loading" : `${enabled} ${source}`}</p>;
}

test("many workspaces follow a real server over two streams, and none shows another's answer", async () => {
  const { service, admin } = await openTestService();
  const save = (...operations) => saveChanges(admin, { operations });
  const override = (workspace) => ({ op: "override", workspace, flag: "sso", enabled: true });
  await save(
    { op: "create", flag: "sso" },
    ...WORKSPACES.map((workspace) => ({ op: "define-workspace", workspace, definition: {} })),
    override("a"),
  );
  const { url, streams } = await serveApi(service);
  const { secret } = await createToken(admin, { name: "web", type: "frontend" });

  // Only the page is jsdom's, since the server in this process needs Node's own globals.
  const { window } = new JSDOM("", { pretendToBeVisual: true });
  vi.stubGlobal("window", window);
  vi.stubGlobal("document", window.document);
  vi.stubGlobal("navigator", window.navigator);
  const [{ createRoot }, { flushSync }] = [await import("react-dom/client"), await import("react-dom")];
  const page = window.document.createElement("div");
  const root = createRoot(page);
  onTestFinished(() => root.unmount());
  const shown = () => [...page.children].map(({ textContent }) => textContent);
  const show = (workspaces) =>
    flushSync(() =>
      root.render(
        <FlagProvider url={url} token={secret} pollMs={50} context={{ workspace: "own" }}>
          {workspaces.map((workspace, index) => (
            <Flag key={index} workspace={workspace} />
          ))}
        </FlagProvider>,
      ),
    );

  show(["a"]);
  expect(shown()).toEqual(["loading"]);
  await expect.poll(shown).toEqual(["true workspace-override"]);
  show(["b"]);
  expect(shown()).toEqual(["loading"]);
  await expect.poll(shown).toEqual(["false platform"]);

  show([...WORKSPACES, ...WORKSPACES]);
  await expect.poll(shown).not.toContain("loading");
  await save(...WORKSPACES.map(override));
  await expect.poll(shown).toEqual(Array(16).fill("true workspace-override"));
  await expect.poll(() => streams.size).toBe(2);
  show(["own"]);
  await expect.poll(() => streams.size).toBe(1);
});
