"use server";

import { changeRole, type RoleInput } from "@/lib/service/users/change-role";
import { type InviteInput, inviteUser } from "@/lib/service/users/invite-user";
import type { IssuedLink } from "@/lib/service/users/links";
import { listUsers, type User } from "@/lib/service/users/list-users";
import { removeUser } from "@/lib/service/users/remove-user";
import { resetPassword } from "@/lib/service/users/reset-password";
import { type ActionResult, run } from "./run";

export type { IssuedLink } from "@/lib/service/users/links";
export type { User } from "@/lib/service/users/list-users";

export async function listUsersAction(): Promise<ActionResult<User[]>> {
  return run(listUsers);
}

export async function inviteUserAction(input: InviteInput): Promise<ActionResult<IssuedLink>> {
  return run(inviteUser, input);
}

export async function changeRoleAction(input: RoleInput): Promise<ActionResult<void>> {
  return run(changeRole, input);
}

export async function resetPasswordAction(input: { id: string }): Promise<ActionResult<IssuedLink>> {
  return run(resetPassword, input);
}

export async function removeUserAction(input: { id: string }): Promise<ActionResult<void>> {
  return run(removeUser, input);
}
