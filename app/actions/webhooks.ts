"use server";

import type { Delivery } from "@/lib/service/webhooks/delivery";
import {
  type DeliveryPage,
  type DeliveryWithBody,
  listDeliveries,
  readDelivery,
  sendAgain,
} from "@/lib/service/webhooks/delivery-log";
import { type ListedWebhook, listWebhooks } from "@/lib/service/webhooks/list-webhooks";
import {
  createWebhook,
  deleteWebhook,
  editWebhook,
  replaceWebhookSecret,
} from "@/lib/service/webhooks/manage-webhooks";
import type {
  DeliveryQuery,
  DeliveryRef,
  NewWebhook,
  WebhookEdit,
  WebhookRef,
} from "@/lib/service/webhooks/schemas";
import { testWebhook } from "@/lib/service/webhooks/test-webhook";
import type { Webhook, WebhookWithSecret } from "@/lib/service/webhooks/webhook";
import { type ActionResult, run } from "./run";

export type { Delivery } from "@/lib/service/webhooks/delivery";
export type { ListedWebhook } from "@/lib/service/webhooks/list-webhooks";
export type { Webhook, WebhookWithSecret } from "@/lib/service/webhooks/webhook";

export async function listWebhooksAction(): Promise<ActionResult<ListedWebhook[]>> {
  return run(listWebhooks);
}

export async function createWebhookAction(input: NewWebhook): Promise<ActionResult<WebhookWithSecret>> {
  return run(createWebhook, input);
}

export async function editWebhookAction(input: WebhookEdit): Promise<ActionResult<Webhook>> {
  return run(editWebhook, input);
}

export async function replaceWebhookSecretAction(
  input: WebhookRef,
): Promise<ActionResult<WebhookWithSecret>> {
  return run(replaceWebhookSecret, input);
}

export async function deleteWebhookAction(input: WebhookRef): Promise<ActionResult<void>> {
  return run(deleteWebhook, input);
}

export async function testWebhookAction(input: WebhookRef): Promise<ActionResult<Delivery>> {
  return run(testWebhook, input);
}

export async function listDeliveriesAction(input: DeliveryQuery): Promise<ActionResult<DeliveryPage>> {
  return run(listDeliveries, input);
}

export async function readDeliveryAction(input: DeliveryRef): Promise<ActionResult<DeliveryWithBody>> {
  return run(readDelivery, input);
}

export async function sendAgainAction(input: DeliveryRef): Promise<ActionResult<Delivery>> {
  return run(sendAgain, input);
}
