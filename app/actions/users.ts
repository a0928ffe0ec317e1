"use server";

import type { Token } from "@/lib/service/tokens/list-tokens";
import { listTokensOfUser } from "@/lib/service/tokens/tokens-of-user";
import { changeRole, type RoleInput, type Roles } from "@/lib/service/users/change-role";
import { type InviteInput, inviteUser } from "@/lib/service/users/invite-user";
import type { IssuedLink } from "@/lib/service/users/links";
import { listUsers, type User } from "@/lib/service/users/list-users";
import { changeName, listNames, type Named } from "@/lib/service/users/names";
import { type Removal, type RemovalInput, removeUser } from "@/lib/service/users/remove-user";
import { resetPassword } from "@/lib/service/users/reset-password";
import { type ActionResult, run } from "./run";

export type { IssuedLink } from "@/lib/service/users/links";
export type { User } from "@/lib/service/users/list-users";

export async function listUsersAction(): Promise<ActionResult<User[]>> {
  return run(listUsers);
}

export async function listNamesAction(): Promise<ActionResult<Named[]>> {
  return run(listNames);
}

export async function changeNameAction(input: { name: string }): Promise<ActionResult<void>> {
  return run(changeName, input);
}

export async function inviteUserAction(input: InviteInput): Promise<ActionResult<IssuedLink>> {
  return run(inviteUser, input);
}

export async function changeRoleAction(input: RoleInput): Promise<ActionResult<Roles>> {
  return run(changeRole, input);
}

export async function resetPasswordAction(input: { id: string }): Promise<ActionResult<IssuedLink>> {
  return run(resetPassword, input);
}

export async function listUserTokensAction(input: { id: string }): Promise<ActionResult<Token[]>> {
  return run(listTokensOfUser, input);
}

export async function removeUserAction(input: RemovalInput): Promise<ActionResult<Removal>> {
  return run(removeUser, { revokeTokens: true, ...input });
}
