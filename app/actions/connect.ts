"use server";

import type { Operation } from "@/lib/engine/model/operations";
import { dismissConnectHint } from "@/lib/service/connect/connect-hint";
import {
  type AppToken,
  hasConnected,
  listTokenMakers,
  type TokenMaker,
} from "@/lib/service/connect/has-connected";
import { exampleRemoval } from "@/lib/service/files/example-removal";
import { exampleLoad } from "@/lib/service/files/load-example-catalogue";
import { type ActionResult, run } from "./run";

export type { AppToken } from "@/lib/service/connect/has-connected";

export async function dismissConnectHintAction(): Promise<ActionResult<void>> {
  return run(dismissConnectHint);
}

export async function fetchTokenMakers(): Promise<ActionResult<TokenMaker[]>> {
  return run(listTokenMakers);
}

export async function fetchHasConnected(token: AppToken): Promise<ActionResult<boolean>> {
  return run(hasConnected, token);
}

export async function fetchExampleLoad(): Promise<ActionResult<Operation[]>> {
  return run(exampleLoad);
}

export async function fetchExampleRemoval(): Promise<ActionResult<Operation[]>> {
  return run(exampleRemoval);
}
