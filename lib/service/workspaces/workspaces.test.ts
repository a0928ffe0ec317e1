import { expect, test } from "vitest";
import { describeChange } from "@/lib/engine/words/describe-change";
import { openTestService } from "@/test/service";
import { addUser } from "@/test/users";
import { PLATFORM_ONLY, TENANTS } from "@/test/workspaces";
import { saveChanges } from "../changes/save-changes";
import { listHistory } from "../history/list-history";
import { findSessionUser } from "../users/find-session-user";
import { commit } from "../write/commit";
import { createWorkspace, deleteWorkspace } from "./define-workspace";
import { evaluateInWorkspace } from "./evaluate-in-workspace";
import { listEntitlements } from "./list-entitlements";
import { previewOverrides } from "./preview-overrides";
import { readWorkspace } from "./read-workspace";
import { saveOverrides } from "./save-overrides";
import { addWorkspaceAdmin, listWorkspaceAdmins, removeWorkspaceAdmin } from "./workspace-admins";

const { service, admin } = await openTestService();
await saveChanges(admin, { operations: TENANTS });
const { context: own, session, email, id } = await addUser(admin, "own", "workspace-admin", ["acme"]);
const workspace = "acme";
const batch = (flag, enabled, rest = {}) => ({ workspace, overrides: [{ flag, enabled }], ...rest });
const row = (name) => readWorkspace(own, { workspace }).flags.find((flag) => flag.name === name);

test("a platform-only flag and another's workspace answer as unknown ones", async () => {
  const refusal = (input, name) =>
    saveOverrides(own, input).catch((error) => JSON.stringify(error).replace(name, "?"));
  expect(await refusal(batch("hush.child", false), "hush.child")).toBe(
    await refusal(batch("x1", false), "x1"),
  );
  expect(await refusal(batch("boards", false, { workspace: "globex" }), "globex")).toBe(
    await refusal(batch("boards", false, { workspace: "x1" }), "x1"),
  );
  expect(evaluateInWorkspace(own, { workspace, flag: "hush.child" }).enabled).toBe(false);
  expect(evaluateInWorkspace(admin, { workspace, flag: "hush.child" }).enabled).toBe(true);
  expect(row("assistant").reason).toBe("Blocked by the platform");
});

test.each([
  { op: "override", workspace, flag: "hush.child", enabled: false },
  { op: "override", workspace, flag: "sso", enabled: true },
  { op: "override", workspace: "globex", flag: "boards", enabled: false },
  { op: "override", workspace, flag: "boards", enabled: false, environment: "production" },
  { op: "pack", workspace, pack: "enterprise", enabled: true },
  { op: "set", flag: "boards", enabled: false },
] as const)("commit refuses a workspace admin %j", async (operation) => {
  const saving = commit(own, { operations: [operation], forWorkspaceAdmins: true });
  await expect(saving).rejects.toMatchObject({ code: "forbidden" });
});

test("a preview lists the visible flags that get blocked, and an outdated save writes nothing", async () => {
  const preview = previewOverrides(own, batch("boards", false));
  expect(preview.effects).toMatchObject([{ name: "timeline", reason: "Blocked because Boards is off" }]);
  expect(JSON.stringify(preview)).not.toMatch(PLATFORM_ONLY);
  await saveOverrides(admin, batch("boards", true));
  const saving = saveOverrides(own, batch("boards", false, { digest: preview.digest }));
  await expect(saving).rejects.toMatchObject({ code: "stale" });
  expect(row("boards").override).toBe(true);
});

test("an override beats a rollout, a reset returns to it, and a requirement beats both", async () => {
  const rollout = (stickiness) => [
    { name: "flexibleRollout", parameters: { rollout: "50", stickiness, groupId: "g" } },
  ];
  const setRules = (rules) =>
    saveChanges(admin, { operations: [{ op: "put", flag: "digest", state: { enabled: true, rules } }] });
  const evaluate = (flag, userId = "") => evaluateInWorkspace(own, { workspace, flag, context: { userId } });
  const answers = () => new Set([..."abcdefghijkl"].map((userId) => evaluate("digest", userId).enabled));
  await setRules(rollout("userId"));
  await saveOverrides(own, batch("digest", true));
  expect(answers()).toEqual(new Set([true]));
  expect(evaluate("digest").source).toBe("workspace-override");
  await saveOverrides(own, batch("digest", null));
  expect(answers()).toEqual(new Set([true, false]));
  expect(row("digest")).toMatchObject({ rollout: true, partial: true, source: "platform" });
  await setRules(rollout("workspace"));
  expect(row("digest")).toMatchObject({ partial: false, enabled: evaluate("digest").enabled });
  await saveOverrides(own, batch("assistant", true));
  expect(evaluate("assistant")).toEqual({ flag: "assistant", enabled: false, source: "platform" });
});

test.each([
  ["0%", { name: "flexibleRollout", parameters: { rollout: "0" } }],
  [
    "another workspace",
    { name: "default", constraints: [{ contextName: "workspace", operator: "IN", values: ["acme"] }] },
  ],
])("a rollout below a rule for %s reaches none of the workspace's users", async (_name, rule) => {
  const half = { name: "flexibleRollout", parameters: { rollout: "50" } };
  const setRules = (boards, timeline) =>
    saveChanges(admin, {
      operations: [
        { op: "rules", flag: "boards", rules: boards },
        { op: "rules", flag: "timeline", rules: timeline },
      ],
    });
  await setRules([rule], [half]);
  expect(
    readWorkspace(admin, { workspace: "globex" }).flags.find(({ name }) => name === "timeline"),
  ).toMatchObject({
    enabled: false,
    partial: false,
    reason: "Blocked because Boards is off",
  });
  await setRules([], []);
});

test("a limited requirement limits a flag, and is not blamed when the flag is off", async () => {
  const rules = [{ name: "userWithId", parameters: { userIds: "ada" } }];
  await saveOverrides(admin, batch("boards", null));
  await saveChanges(admin, { operations: [{ op: "rules", flag: "boards", rules }] });
  expect(row("timeline")).toMatchObject({ enabled: true, partial: true });
  expect(previewOverrides(own, batch("timeline", false)).flags).toMatchObject([
    { enabled: false, reason: "Set for this workspace" },
  ]);
});

test("grants and withdrawals read as such in the history", async () => {
  await saveChanges(admin, { operations: [{ op: "pack", pack: "enterprise", workspace, enabled: true }] });
  expect(listEntitlements(admin, { workspace }).map(({ enabled }) => enabled)).toEqual([true, false]);
  expect(listEntitlements(own, { workspace }).map(({ name }) => name)).toEqual(["sso"]);
  await saveOverrides(admin, batch("sso", null));
  const { entries } = await listHistory(admin, { workspace, flag: "sso" });
  expect(entries.map(({ changes }) => describeChange(changes[0].change, { tense: "done" }))).toEqual([
    "Withdrew sso from workspace acme in development.",
    "Granted sso to workspace acme in development with the pack enterprise.",
  ]);
});

test("workspace admins use only the environments that the setting names", async () => {
  expect(() => readWorkspace(own, { workspace, environment: "staging" })).toThrow("Unknown environment");
  const wider = await openTestService({ FLAGYARD_WORKSPACE_ENVIRONMENTS: "production, staging" });
  await saveChanges(wider.admin, { operations: TENANTS });
  expect(readWorkspace(wider.as(own.actor), { workspace })).toMatchObject({
    environment: "production",
    environments: ["production", "staging"],
  });
});

test("a change of workspaces applies at once, and does not survive the workspace", async () => {
  const held = async () => (await findSessionUser(service, session)).workspaces;
  await createWorkspace(admin, { name: "__proto__" });
  expect(await addWorkspaceAdmin(admin, { workspace: "__proto__", email })).toEqual({ email, link: null });
  await removeWorkspaceAdmin(admin, { workspace, id });
  expect(await held()).toEqual(["__proto__"]);
  await deleteWorkspace(admin, { name: "__proto__" });
  await createWorkspace(admin, { name: "__proto__" });
  expect(await held()).toEqual([]);
  expect(await listWorkspaceAdmins(admin, { workspace: "__proto__" })).toEqual([]);
});

test("a workspace admin sees a flag's value, unless it is server-only", async () => {
  const definition = { tags: ["scope:workspace"], type: "number", fallback: 4711 } as const;
  await saveChanges(admin, {
    operations: [
      { op: "define-workspace", workspace: "initech", definition: {} },
      { op: "create", flag: "seats", definition },
      { op: "create", flag: "margin", definition: { ...definition, serverOnly: true } },
    ],
  });
  const { context } = await addUser(admin, "valued", "workspace-admin", ["initech"]);
  const valued = (reader) =>
    readWorkspace(reader, { workspace: "initech" }).flags.flatMap(({ name, value }) =>
      value === 4711 ? name : [],
    );
  expect(valued(context)).toEqual(["seats"]);
  expect(valued(admin)).toEqual(["seats", "margin"]);
});
