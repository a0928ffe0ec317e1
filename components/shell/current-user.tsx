"use client";

import { createContext, type ReactNode, useContext } from "react";
import type { UserActor } from "@/lib/auth/actor";
import { can, type Permission } from "@/lib/auth/permissions";

const UserContext = createContext<UserActor | null>(null);

export function CurrentUserProvider({ user, children }: { user: UserActor; children: ReactNode }): ReactNode {
  return <UserContext value={user}>{children}</UserContext>;
}

export function useCurrentUser(): UserActor {
  const user = useContext(UserContext);
  if (!user) throw new Error("useCurrentUser works only below app/(dashboard)/layout.tsx.");
  return user;
}

/** Decides what to show. The server checks every action again. */
export function useCan(permission: Permission): boolean {
  return can(useCurrentUser(), permission);
}
