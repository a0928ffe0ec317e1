import { ADMINS, andOwn, EVERYONE, NO_ID, READERS, USERS, WORKSPACE_USERS, WRITERS } from "./callers";

const acme = { workspace: "acme" };
const batch = {
  ...acme,
  overrides: [
    { flag: "boards", enabled: false },
    { flag: "assistant", enabled: true },
  ],
};
const grant = { operations: [{ op: "pack", pack: "enterprise", enabled: true, ...acme }] };

/** Who gets through, what they get ("ok" or an error's code) and the arguments. No token opens an action. */
// biome-ignore format: a row is one line
export const ACTION_ROWS: Record<string, [allowed: string[], outcome: string, ...args: unknown[]]> = {
  signInAction: [EVERYONE, "form-error", {}, new FormData()],
  completeSetupAction: [EVERYONE, "form-error", {}, new FormData()],
  redeemLinkAction: [EVERYONE, "form-error", {}, new FormData()],
  signOutAction: [EVERYONE, "ok"],
  changePasswordAction: [USERS, "invalid", {}],
  fetchFlagStandings: [READERS, "ok", "assistant"],
  fetchUsage: [READERS, "ok", { flag: "assistant" }],
  fetchStaleFlags: [READERS, "ok", {}],
  fetchFlagSettings: [READERS, "ok"],
  fetchSnapshot: [READERS, "ok", {}],
  fetchSegmentUses: [READERS, "ok"],
  previewBatch: [READERS, "ok", grant],
  saveBatch: [WRITERS, "ok", grant],
  addExampleCatalogue: [WRITERS, "ok"],
  fetchHistory: [READERS, "ok", acme],
  fetchRevision: [READERS, "ok", { revision: 1 }],
  fetchHistoryActors: [READERS, "ok"],
  listTokensAction: [ADMINS, "ok"],
  createTokenAction: [ADMINS, "ok", { name: "ci", type: "backend" }],
  revokeTokenAction: [ADMINS, "not_found", { id: NO_ID }],
  listUsersAction: [ADMINS, "ok"],
  inviteUserAction: [ADMINS, "ok", { email: "invited@example.test", role: "admin" }],
  changeRoleAction: [ADMINS, "not_found", { id: NO_ID, role: "admin" }],
  resetPasswordAction: [ADMINS, "not_found", { id: NO_ID }],
  removeUserAction: [ADMINS, "not_found", { id: NO_ID }],
  listWebhooksAction: [ADMINS, "ok"],
  createWebhookAction: [ADMINS, "invalid", { name: "No URL" }],
  editWebhookAction: [ADMINS, "not_found", { id: NO_ID }],
  replaceWebhookSecretAction: [ADMINS, "not_found", { id: NO_ID }],
  deleteWebhookAction: [ADMINS, "not_found", { id: NO_ID }],
  testWebhookAction: [ADMINS, "not_found", { id: NO_ID }],
  listDeliveriesAction: [ADMINS, "not_found", { id: NO_ID }],
  readDeliveryAction: [ADMINS, "not_found", { id: NO_ID, delivery: NO_ID }],
  sendAgainAction: [ADMINS, "not_found", { id: NO_ID, delivery: NO_ID }],
  fetchWorkspaces: [WORKSPACE_USERS, "ok", {}],
  fetchWorkspace: [andOwn(READERS), "ok", acme],
  createWorkspaceAction: [ADMINS, "ok", { name: "initech" }],
  relabelWorkspaceAction: [ADMINS, "ok", { name: "acme", label: "Acme" }],
  deleteWorkspaceAction: [ADMINS, "ok", { name: "initech" }],
  previewOverridesAction: [andOwn(READERS), "ok", batch],
  saveOverridesAction: [andOwn(WRITERS), "ok", batch],
  fetchWorkspaceAdmins: [ADMINS, "ok", acme],
  addWorkspaceAdminAction: [ADMINS, "ok", { ...acme, email: "added@example.test" }],
  removeWorkspaceAdminAction: [ADMINS, "not_found", { ...acme, id: NO_ID }],
};
