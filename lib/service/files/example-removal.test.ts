import { expect, test } from "vitest";
import { stateOf } from "@/lib/engine/model/snapshot";
import { simulatedRelease } from "@/lib/engine/plan/studies/simulated-release";
import { openTestService, userActor } from "@/test/service";
import { saveChanges } from "../changes/save-changes";
import { revertRevision } from "../revert/revert-revision";
import { exampleRemoval } from "./example-removal";
import { loadExampleCatalogue } from "./load-example-catalogue";

async function open() {
  const opened = await openTestService();
  const now = () => opened.service.cache.forPlanning();
  const save = (...operations) => saveChanges(opened.admin, { operations });
  const held = () =>
    ["flags", "packs", "segments", "workspaces", "categories"].map((kind) => [...now()[kind].keys()].sort());
  return { ...opened, now, save, held, remove: () => save(...exampleRemoval(opened.admin)) };
}

test("removal takes all that the example brought and no namesake, and can be reverted", async () => {
  const { admin, now, save, held, remove } = await open();
  await save(
    { op: "create", flag: "search", definition: { label: "Search", category: "Search", default: true } },
    { op: "define-workspace", workspace: "lumen-labs", definition: {} },
    { op: "define-pack", pack: "planning", definition: {} },
    { op: "define-segment", segment: 1, definition: { name: "Staff", description: "", constraints: [] } },
  );
  const own = held();
  await loadExampleCatalogue(admin);
  expect(stateOf(now(), "quick-add").study?.kind).toBe("rollout");
  expect(stateOf(now(), "whiteboard").rules[0].segments).toEqual([2]);
  expect(now().values.get("development").overrides.has("weekly-goals")).toBe(false);
  expect((await loadExampleCatalogue(admin)).changes).toEqual([]);
  await save(...simulatedRelease(now(), "demo.simulated.checkout"));
  const loaded = held();

  const { revision } = await remove();
  expect(held()).toEqual(own.with(4, ["Search", "general"]));
  await revertRevision(admin, revision, {});
  expect(held()).toEqual(loaded);
  expect(now().values.get("development").overrides.get("custom-branding").get("harbour-books")).toBe(true);
  await remove();
  expect(held()[0]).toEqual(["search"]);
});

test("a flag that requires the example stops its removal, and what else one uses stays", async () => {
  const { admin, save, held, remove } = await open();
  await loadExampleCatalogue(admin);
  await save(
    { op: "create", flag: "mine", definition: { requires: ["projects"], category: "Core" } },
    { op: "rules", flag: "mine", environment: "staging", rules: [{ name: "default", segments: [1] }] },
    { op: "override", flag: "mine", workspace: "lumen-labs", enabled: false },
  );
  expect(remove).toThrow("Your own flags need the example: 'mine' requires 'projects'.");
  await save({ op: "edit", flag: "mine", definition: { requires: [] } });
  await remove();
  expect(held()).toEqual([["mine"], [], ["1"], ["lumen-labs"], ["Core"]]);
});

test("an editor loads and removes it, without the workspaces that only an admin makes", async () => {
  const { as, held } = await open();
  const editor = as(userActor("editor"));
  await loadExampleCatalogue(editor);
  await saveChanges(editor, { operations: exampleRemoval(editor) });
  expect(held().flat()).toEqual([]);
});
