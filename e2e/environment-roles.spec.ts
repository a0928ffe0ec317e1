import { expect, expectAccessible, test } from "./fixtures";
import { flagsPage } from "./fixtures/flags-page";
import { joinAsEditor } from "./fixtures/sign-in";

test("an editor who is a viewer in production is told so before Save", async ({ browser, server }) => {
  await server.api("POST", "/api/changes", {
    operations: [{ op: "create", flag: "search", definition: { label: "Search", default: true } }],
  });
  const editor = await joinAsEditor(browser, server);
  const { data: users } = await (await server.api("GET", "/api/users")).json();
  const { id } = users.find(({ role }) => role === "editor");
  const search = editor.getByRole("switch", { name: "Search", exact: true });
  await editor.goto("/flags?environment=production");
  await search.click();

  await server.api("PATCH", `/api/users/${id}`, {
    role: "editor",
    environmentRoles: { production: "viewer" },
  });
  const { dialog } = flagsPage(editor);
  await editor.getByRole("button", { name: "Review", exact: true }).click();
  await expect(dialog).toContainText("'search' in 'production' is out of reach: you are a viewer there.");
  await expect(dialog.getByRole("button", { name: "Save", exact: true })).toBeDisabled();

  await editor.reload();
  await expect(search).toBeDisabled();
  await expect(editor.getByText("You are a viewer in production")).toBeVisible();
  await expectAccessible(editor);
  await editor.goto("/flags?environment=development");
  await expect(search).toBeEnabled();
  await editor.context().close();
});
