import { randomUUID } from "node:crypto";
import type { Queryable } from "@/db/connection";
import { webhooks } from "@/db/schema/webhooks";
import { authorise } from "@/lib/access/permissions";
import { recordWebhook, webhookFacts } from "../access-log/record-webhook";
import type { Context } from "../context";
import { parse } from "../parse";
import { signerOf } from "../write/signer";
import { checkWebhook } from "./check-webhook";
import {
  type NewWebhook,
  newWebhookSchema,
  type WebhookEdit,
  type WebhookRef,
  webhookEditSchema,
  webhookRefSchema,
} from "./schemas";
import { readSecrets, storedSecret, storedUrl } from "./secrets";
import { newSigningSecret } from "./send/signature";
import {
  findWebhook,
  guarded,
  hasId,
  theWebhook,
  toWebhook,
  type Webhook,
  type WebhookRow,
  type WebhookWithSecret,
} from "./webhook";

const editSchema = webhookEditSchema.extend(webhookRefSchema.shape);

export async function createWebhook(context: Context, input: NewWebhook): Promise<WebhookWithSecret> {
  const { service, actor } = context;
  authorise(actor, "manage");
  const { format = "json", ...fields } = parse(newWebhookSchema, input);
  await checkWebhook(service, fields);
  const secret = newSigningSecret();
  const createdBy = signerOf(actor).name;
  const row = await guarded(service, async (tx) => {
    const id = randomUUID();
    const stored = {
      ...storedUrl(service.settings, id, fields.url),
      ...storedSecret(service.settings, id, secret),
    };
    const values = { ...fields, ...stored, id, format, createdBy };
    const created = theWebhook(await tx.insert(webhooks).values(values).returning());
    await recordWebhook(tx, actor, "webhook.created", created, { to: webhookFacts(created) });
    return created;
  });
  return { ...logged(context, row, "Webhook created"), secret };
}

export async function editWebhook(context: Context, input: WebhookEdit): Promise<Webhook> {
  const { service, actor } = context;
  authorise(actor, "manage");
  const { id, ...fields } = parse(editSchema, input);
  await checkWebhook(service, fields);
  const row = await guarded(service, async (tx) => {
    const old = theWebhook(
      await tx.select().from(webhooks).where(hasId(webhooks.id, id)).for("no key update"),
    );
    const { url } = fields;
    const stored = url === undefined ? {} : storedUrl(service.settings, old.id, url);
    const isReplaced = url !== undefined && url !== readSecrets(service.settings, old)?.url;
    // The name stands in for an empty edit, which SQL cannot spell.
    const edited = await update(tx, id, { ...fields, ...stored, name: fields.name ?? old.name });
    await recordWebhook(tx, actor, "webhook.changed", edited, {
      from: webhookFacts(old),
      to: { ...webhookFacts(edited), urlReplaced: isReplaced || undefined },
    });
    return edited;
  });
  return logged(context, row, "Webhook edited");
}

/** The old secret signs nothing from now on, retries included. */
export async function replaceWebhookSecret(context: Context, input: WebhookRef): Promise<WebhookWithSecret> {
  const { service, actor } = context;
  authorise(actor, "manage");
  const { id } = parse(webhookRefSchema, input);
  const secret = newSigningSecret();
  const row = await guarded(service, async (tx) => {
    const old = await findWebhook(tx, id);
    const edited = await update(tx, id, storedSecret(service.settings, old.id, secret));
    await recordWebhook(tx, actor, "webhook.secret-replaced", edited);
    return edited;
  });
  return { ...logged(context, row, "Webhook secret replaced"), secret };
}

export async function deleteWebhook(context: Context, input: WebhookRef): Promise<void> {
  const { service, actor } = context;
  authorise(actor, "manage");
  const { id } = parse(webhookRefSchema, input);
  const row = await guarded(service, async (tx) => {
    const deleted = theWebhook(await tx.delete(webhooks).where(hasId(webhooks.id, id)).returning());
    await recordWebhook(tx, actor, "webhook.deleted", deleted, { from: webhookFacts(deleted) });
    return deleted;
  });
  logged(context, row, "Webhook deleted");
}

async function update(tx: Queryable, id: string, fields: Partial<WebhookRow>): Promise<WebhookRow> {
  return theWebhook(await tx.update(webhooks).set(fields).where(hasId(webhooks.id, id)).returning());
}

function logged({ service, actor }: Context, row: WebhookRow, what: string): Webhook {
  const webhook = toWebhook(row);
  const by = "name" in actor ? actor.name : undefined;
  service.log.info({ by, webhookId: webhook.id, webhook: webhook.name, enabled: webhook.enabled }, what);
  return webhook;
}
