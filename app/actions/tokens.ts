"use server";

import { createToken, type IssuedToken, type NewToken } from "@/lib/service/tokens/create-token";
import { listTokens, type Token } from "@/lib/service/tokens/list-tokens";
import { revokeToken } from "@/lib/service/tokens/revoke-token";
import { type ActionResult, run } from "./run";

export type { IssuedToken } from "@/lib/service/tokens/create-token";
export type { Token } from "@/lib/service/tokens/list-tokens";

export async function listTokensAction(): Promise<ActionResult<Token[]>> {
  return run(listTokens);
}

export async function createTokenAction(input: NewToken): Promise<ActionResult<IssuedToken>> {
  return run(createToken, input);
}

export async function revokeTokenAction(input: { id: string }): Promise<ActionResult<void>> {
  return run(revokeToken, input);
}
