import { isDeferral } from "@/lib/engine/model/errors";
import { saveChanges } from "@/lib/service/changes/save-changes";
import type { Context } from "@/lib/service/context";
import { receiveEvents } from "@/lib/service/events/receive-events";
import { startExperiment } from "@/lib/service/experiments/start-and-stop";
import { mailExpiredFlags } from "@/lib/service/mail/mail-expired-flags";
import { lookAtRollout } from "@/lib/service/rollouts/look-at-rollout";
import { startRollout } from "@/lib/service/rollouts/start-rollout";
import { findStudy } from "@/lib/service/studies/rows";
import { putTeam } from "@/lib/service/teams/put-team";
import { createToken } from "@/lib/service/tokens/create-token";
import { reportUsage } from "@/lib/service/usage/report-usage";
import { inviteUser } from "@/lib/service/users/invite-user";
import { startSsoSession } from "@/lib/service/users/start-sso-session";
import { createWebhook, editWebhook } from "@/lib/service/webhooks/manage-webhooks";
import { startReceiver } from "../receiver";
import { addUser, logIn } from "../users";

export const FILL_SETTINGS = {
  FLAGYARD_ENVIRONMENT: "production",
  FLAGYARD_ENCRYPTION_KEY: "e".repeat(64),
  FLAGYARD_OIDC_ISSUER: "https://id.example.test",
  FLAGYARD_OIDC_CLIENT_ID: "flagyard",
  FLAGYARD_OIDC_EDITOR_GROUPS: "developers",
  FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true",
  SMTP_URL: "smtp://mail.example.test",
};

export const AWKWARD_TEXT = 'Tab\t, "quotes", \\N, 検索 🚩 and a line that ends rows:\n\\.\nend';

/** Puts a row in every table through the service's own verbs. Nothing is sent, because no job runs. */
export async function fill(system: Context) {
  const { service } = system;
  const admin = (await addUser(system, "admin", "admin")).context;
  const receiver = await startReceiver();
  const webhook = await createWebhook(admin, { name: "Example", url: receiver.url }).finally(receiver.stop);
  const save = (comment, ...operations) => saveChanges(admin, { comment, operations });
  const create = (flag, definition) => ({ op: "create", flag, definition });
  const constraints = [{ contextName: "userId", operator: "IN", values: ["7"] }];
  await save(
    "First flags",
    { op: "define-category", category: "finding", definition: { description: "Finding things" } },
    create("search", { default: true, category: "finding", description: AWKWARD_TEXT }),
    create("search.semantic", { default: true, requires: ["search"], tags: ["scope:workspace"] }),
    create("beta", { default: true, expiresAt: "2020-01-31" }),
    create("reports", { requiredEnvVars: ["REPORTS_KEY"] }),
    { op: "define-pack", pack: "all", definition: { flags: ["search", "search.semantic"] } },
    { op: "define-segment", segment: 1, definition: { name: "Testers", description: "", constraints } },
    { op: "define-workspace", workspace: "acme", definition: { label: "Acme" } },
    { op: "confirm", envVar: "REPORTS_KEY", confirmed: true },
  );
  await save("Testers only", { op: "rules", flag: "beta", rules: [{ name: "default", segments: [1] }] });
  await save("Not for Acme", { op: "override", workspace: "acme", flag: "search.semantic", enabled: false });
  await save("Index rebuild", { op: "set", flag: "search", enabled: false, environment: "staging" });
  await putTeam(admin, { name: "discovery", members: [admin.actor.email], group: "developers" });
  await save("An owner", {
    op: "edit",
    flag: "beta",
    definition: { owner: "discovery" },
  });
  await save("A new checkout", create("checkout", {}));
  const metrics = [{ metric: "errors" }];
  const stages = [50, 100].map((percent) => ({ percent, minSeconds: 3600 }));
  const rollout = await startRollout(admin, { flag: "checkout", stages, metrics });
  const events = {
    exposures: [{ flag: "checkout", unit: "7" }],
    outcomes: [{ metric: "errors", unit: "7" }],
  };
  await receiveEvents(admin, { batch: "from a server", ...events });
  await receiveEvents(admin, { batch: "from a browser", fromBrowser: true, ...events });
  await lookAtRollout(system, await findStudy(service.db, "rollout", rollout.id));
  const variants = [20, 50].map((size) => ({
    name: `size-${size}`,
    weight: 500,
    payload: { type: "number", value: `${size}` },
  }));
  await save(
    "Values",
    create("upload-limit", {
      default: true,
      serverOnly: true,
      type: "number",
      fallback: 1,
      schema: { maximum: 100 },
    }),
    { op: "value", flag: "upload-limit", value: 25 },
    create("page-size", { default: true, type: "number", fallback: 10 }),
    { op: "rules", flag: "page-size", rules: [], variants },
  );
  await startExperiment(admin, { flag: "page-size", control: "size-20", metrics: [{ metric: "orders" }] });
  await save("Protect", { op: "define-environment", name: "production", definition: { protected: true } });
  const waits = (error) => {
    if (!isDeferral(error)) throw error;
  };
  await save("Launch reports", { op: "set", flag: "reports", enabled: true }).catch(waits);
  const operations = [{ op: "set", flag: "beta", enabled: false, environment: "staging" }];
  await saveChanges(admin, { operations, at: "2099-01-01T00:00:00Z" }).catch(waits);

  await editWebhook(admin, { id: webhook.id, teams: ["discovery"] });
  await addUser(admin, "customer", "workspace-admin", ["acme"]);
  await inviteUser(admin, {
    email: "invited@example.test",
    role: "viewer",
    environmentRoles: { production: "editor" },
  });
  await createToken(admin, { name: "Deploys", type: "admin", role: "editor", environments: ["production"] });
  await startSsoSession(service, service.settings.oidc, {
    subject: "developer",
    name: "developer",
    email: "developer@example.test",
    emailVerified: true,
    groups: ["developers"],
  });
  await mailExpiredFlags(service);
  await logIn(service, "nobody@example.test").catch(() => {});
  reportUsage(admin, { app: "shop", flags: [{ key: "search", on: 3, off: 1 }] });
  await service.usage.flush();
  const { secret } = await createToken(admin, { name: "Example", type: "backend" });
  return { token: secret, webhookId: webhook.id };
}
