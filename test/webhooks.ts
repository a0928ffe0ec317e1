import { expect, onTestFinished } from "vitest";
import { sendWebhooks } from "@/lib/service/webhooks/send/send-webhooks";
import { openApi } from "./api-client";
import { query } from "./database";
import { startReceiver } from "./receiver";
import { openTestService } from "./service";

const ALLOW = { FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true" };
export const eventually = (look) => expect.poll(look, { interval: 20 });

export function startSending(service) {
  const job = sendWebhooks(service, 20);
  onTestFinished(job.close);
  return job;
}

export async function openWithWebhooks() {
  const api = await openApi({ ...ALLOW, FLAGYARD_PUBLIC_URL: "https://flags.example" });
  const { call, databaseUrl } = api;
  await call("POST", "/api/feature-flags", { name: "search" });
  async function addWebhook(fields = {}) {
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    const { body } = await call("POST", "/api/webhooks", { name: "Hook", url: receiver.url, ...fields });
    const path = `/api/webhooks/${body.id}`;
    const log = async (search = "") => (await call("GET", `${path}/deliveries${search}`)).body.data;
    return { receiver, received: receiver.received, secret: body.secret, path, log };
  }
  return {
    ...api,
    addWebhook,
    sql: (statement) => query(databaseUrl, statement),
    toggle: (environment = "production") =>
      call("PATCH", `/api/feature-flags/search/toggle?environment=${environment}`, {}),
    replica: async (env = ALLOW) => (await openTestService({ ...env, DATABASE_URL: databaseUrl })).service,
  };
}
