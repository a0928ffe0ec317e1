import { once } from "node:events";
import { InMemStorageProvider, Unleash } from "unleash-client";
import { onTestFinished } from "vitest";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { createToken } from "@/lib/service/tokens/create-token";
import { openApi } from "../api-client";
import { query } from "../database";

export const set = (flag, enabled) => ({ op: "set", flag, enabled });

/** A chain three deep, a variant with a payload, and a workspace that opted out. */
export const CATALOGUE = [
  { op: "define-workspace", workspace: "acme", definition: {} },
  { op: "create", flag: "search", definition: { default: true } },
  { op: "create", flag: "search.semantic", definition: { default: true, requires: ["search"] } },
  {
    op: "create",
    flag: "answers",
    definition: { default: true, requires: ["search.semantic"], tags: ["ai"] },
  },
  { op: "create", flag: "dark" },
  { op: "override", workspace: "acme", flag: "search", enabled: false },
  {
    op: "rules",
    flag: "answers",
    rules: [
      {
        name: "default",
        variants: [{ name: "short", weight: 1000, payload: { type: "number", value: "80" } }],
      },
    ],
  },
];

export async function setUp(operations: object[] = CATALOGUE) {
  const api = await openApi();
  const save = (...batch) => saveChanges(api.admin, { operations: batch });
  if (operations.length > 0) await save(...operations);
  const backend = await createToken(api.admin, { name: "backend", type: "backend" });
  const frontend = await createToken(api.admin, { name: "frontend", type: "frontend" });
  async function usage() {
    await api.service.usage.flush();
    const rows = await query(api.databaseUrl, "select * from usage order by flag, variant");
    return rows.map((row) => [row.app, row.flag, row.variant, +row.on_count, +row.off_count]);
  }
  return { ...api, save, usage, backend: backend.secret, frontend: frontend.secret, frontendId: frontend.id };
}

/** The official Node client, once it has the flags. */
export async function unleashClient(url: string, token: string, options = {}) {
  const client = new Unleash({
    url: `${url}/api`,
    appName: "shop",
    customHeaders: { Authorization: token },
    storageProvider: new InMemStorageProvider(),
    refreshInterval: 50,
    disableMetrics: true,
    skipInstanceCountWarning: true,
    ...options,
  });
  onTestFinished(() => client.destroy());
  await once(client, "synchronized");
  client.on("error", () => {});
  return client;
}
