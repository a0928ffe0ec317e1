import { expect, test } from "vitest";
import { parseAllDocuments } from "yaml";
import { ADMIN_TOKEN, openApi } from "@/test/api-client";

const FLAGS = ["search", "no", "日本語"].map((flag) => ({ op: "create", flag }));
const configMap = (namespace, data) =>
  `apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: feature-flag-overrides\n  namespace: ${namespace}\ndata:\n${data}\n`;

async function setUp() {
  const api = await openApi();
  await api.call("POST", "/api/changes", { operations: FLAGS });
  const download = async (query) =>
    (await fetch(`${api.url}/api/export?${query}`, { headers: { Authorization: ADMIN_TOKEN } }))
      .arrayBuffer()
      .then((bytes) => Buffer.from(bytes).toString());
  return { ...api, download };
}

test("overrides come in as ConfigMaps and go out as ones that Kubernetes reads", async () => {
  const { call, download } = await setUp();
  const file = [
    configMap("acme", '  search: "true"\n  no: False\n  gone: "true"\n  日本語: "true"'),
    "apiVersion: v1\nkind: Secret\ndata: {a: b}\n",
    configMap('"123"', "  search: false"),
  ].join("---\n");
  const first = (await call("POST", "/api/import", file)).body;
  expect(first).toMatchObject({
    updated: { length: 3 },
    skipped: ["gone"],
    warnings: [expect.stringContaining("'gone'")],
  });
  expect((await call("POST", "/api/import", file)).body).toMatchObject({
    revision: first.revision,
    changes: [],
  });

  const exported = await download("format=configmap");
  expect(exported).toMatch(/^# Left out.*日本語 is true in acme\n/);
  expect(parseAllDocuments(exported, { version: "1.1" }).map((each) => each.toJS())).toMatchObject([
    { metadata: { namespace: "123" }, data: { search: "false" } },
    {
      metadata: { name: "feature-flag-overrides", namespace: "acme" },
      data: { no: "false", search: "true" },
    },
  ]);
  await call("POST", "/api/import?environment=staging", exported);
  expect(await download("format=configmap&environment=staging")).toBe(exported.replace(/^#.*\n/, ""));
  expect(
    (await call("POST", "/api/import", await download("format=configmap&environment=test"))).status,
  ).toBe(200);

  const { body } = await call(
    "POST",
    "/api/import",
    `${configMap("new", "  search: true")}---\n${configMap("b", "  search: yes")}`,
  );
  expect(body.error.message).toBe("Line 15: data.search: must be true or false, not 'yes'.");
  expect((await call("GET", "/api/workspaces/new")).status).toBe(404);
});

test("history as CSV has every matching change, and no cell that a spreadsheet would run", async () => {
  const { call, download } = await setUp();
  const many = Array.from({ length: 2100 }, (_, index) => ({ op: "create", flag: `flag-${index}` }));
  await call("POST", "/api/changes", { operations: many, comment: "many" });
  await call("POST", "/api/changes", {
    operations: [{ op: "create", flag: "@SUM(1)" }],
    comment: '=1+1;-2\n "+3"',
  });
  const rows = (await download("format=csv&comment=many")).split("\r\n");
  expect(rows[0]).toMatch(/^\uFEFF"revision","at"/);
  expect(new Set(rows.slice(1, -1)).size).toBe(2100);
  expect(await download("format=csv&flag=@SUM(1)")).toContain(
    `"'=1+1;'-2\n' ""+3""","definition","'@SUM(1)"`,
  );
});
