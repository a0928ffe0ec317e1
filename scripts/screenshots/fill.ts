import { setTimeout as sleep } from "node:timers/promises";
import type { Operation } from "@/lib/engine/model/operations";
import { rolloutHash } from "@/lib/engine/targeting/murmur";
import type { Server } from "./server";

const LARGE = 10_000;
const BATCH = 1_000;
const MAX_WAVES = 30;

/** Where the things that were made can be seen. */
export type Made = Record<
  "rollout" | "experiment" | "webhook" | "invitation" | "paused" | "workspaceInvitation",
  string
>;

const units = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${prefix}-${index}`);

async function failingRollout({ call }: Server): Promise<string> {
  const [flag, metric] = ["checkout", "checkout errors"];
  const definition = { label: "New checkout", category: "Account" };
  await call("POST", "/api/changes", { operations: [{ op: "create", flag, definition }] });
  const stages = [10, 25, 50, 100].map((percent) => ({ percent, minSeconds: 3600 }));
  const { id } = await call<{ id: number }>("POST", "/api/rollouts", { flag, stages, metrics: [{ metric }] });
  const fails = (unit: string, index: number): boolean =>
    index % (rolloutHash(flag).bucket(unit, 100) <= 10 ? 17 : 33) === 0;
  // In waves, so that the chart has a look after each.
  for (let wave = 0; wave < MAX_WAVES; wave++) {
    const users = units(`user-${wave}`, 2_000);
    await call("POST", "/api/sdk/events", {
      batch: `wave-${wave}`,
      exposures: users.map((unit) => ({ flag, unit })),
      outcomes: users.filter(fails).map((unit) => ({ metric, unit })),
    });
    await sleep(1_200);
    if ((await call<{ status: string }>("GET", `/api/rollouts/${id}`)).status === "rolled-back") break;
  }
  return `/rollouts/${id}`;
}

async function pausedRollout({ call }: Server): Promise<string> {
  const flag = "invoices";
  const definition = { label: "New invoices", category: "Account" };
  await call("POST", "/api/changes", { operations: [{ op: "create", flag, definition }] });
  const stages = [10, 50, 100].map((percent) => ({ percent, minSeconds: 3600 }));
  const { id } = await call<{ id: number }>("POST", "/api/rollouts", { flag, stages });
  await call("POST", `/api/rollouts/${id}/pause`, {});
  return `/rollouts/${id}`;
}

async function newest(call: Server["call"], path: string): Promise<number | string | undefined> {
  return (await call<{ data: { id: number | string }[] }>("GET", path)).data[0]?.id;
}

async function wonExperiment({ call }: Server): Promise<string> {
  const [flag, metric] = ["onboarding", "finished set-up"];
  const variants = ["control", "checklist"].map((name) => ({ name, weight: 500 }));
  const definition = { label: "Onboarding", category: "Account", kind: "experiment", default: true };
  await call("POST", "/api/changes", {
    operations: [
      { op: "create", flag, definition },
      { op: "rules", flag, rules: [], variants },
    ],
  });
  await call("POST", "/api/experiments", { flag, control: "control", metrics: [{ metric }] });
  await call("POST", "/api/sdk/events", {
    batch: "experiment",
    exposures: variants.flatMap(({ name }) =>
      units(name, 1_000).map((unit) => ({ flag, unit, variant: name })),
    ),
    outcomes: [...units("control", 100), ...units("checklist", 180)].map((unit) => ({ metric, unit })),
  });
  return `/experiments/${await newest(call, "/api/experiments")}`;
}

/** In families of ten, each under its first. */
async function addManyFlags({ call }: Server): Promise<void> {
  const operations = units("service", LARGE).map((flag, index): Operation => {
    const requires = index % 10 ? [`service-${index - (index % 10)}`] : [];
    return {
      op: "create",
      flag,
      definition: { category: `Area ${Math.floor(index / 250) + 1}`, default: index % 7 > 0, requires },
    };
  });
  for (let start = 0; start < LARGE; start += BATCH)
    await call("POST", "/api/changes", { operations: operations.slice(start, start + BATCH) });
}

export async function fill(server: Server, large: boolean): Promise<Made> {
  const { call } = server;
  await call("POST", "/api/example-catalogue");
  const rollout = await failingRollout(server);
  const experiment = await wonExperiment(server);
  const paused = await pausedRollout(server);
  if (large) await addManyFlags(server);
  await call("POST", "/api/webhooks", {
    name: "Audit trail",
    url: server.receiver,
    environments: ["development", "production"],
  });
  const invited = await call<{ url: string }>("POST", "/api/users", {
    email: "editor@example.com",
    role: "editor",
  });
  await call("PUT", "/api/teams/platform", { members: ["admin@example.com"] });
  await call("PUT", "/api/teams/growth", { members: ["editor@example.com"] });
  await call("POST", "/api/tokens", { name: "Web app", type: "frontend", environment: "production" });
  await call("POST", "/api/changes", {
    operations: [
      { op: "define-environment", name: "production", definition: { protected: true } },
      { op: "edit", flag: "search", definition: { owner: "platform" } },
      { op: "define-workspace", workspace: "sandbox", definition: { label: "Sandbox" } },
      { op: "override", workspace: "sandbox", flag: "exports", enabled: false },
    ],
  });
  await call("POST", "/api/changes", {
    comment: "The index is being rebuilt tonight.",
    operations: [{ op: "set", flag: "search", enabled: false, environment: "production" }],
  });
  const guest = await call<{ url: string }>("POST", "/api/users", {
    email: "sandbox@example.com",
    role: "workspace-admin",
    workspaces: ["sandbox"],
  });
  return {
    rollout,
    paused,
    workspaceInvitation: guest.url,
    experiment,
    webhook: `/settings/webhooks/${await newest(call, "/api/webhooks")}`,
    invitation: invited.url,
  };
}
