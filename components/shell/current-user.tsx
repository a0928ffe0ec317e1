"use client";

import { useQuery } from "@tanstack/react-query";
import { usePathname } from "next/navigation";
import { createContext, type ReactNode, useContext, useEffect } from "react";
import { ownPath } from "@/components/ui/own-url";
import { unwrap } from "@/components/ui/unwrap";
import type { UserActor } from "@/lib/access/actor";
import { can, type Permission } from "@/lib/access/permissions";
import { canWriteIn } from "@/lib/access/reach";

const UserContext = createContext<UserActor | null>(null);

export const CURRENT_USER_KEY = ["current-user"];

async function fetchUser(): Promise<UserActor> {
  return unwrap(await (await fetch(ownPath("/api/auth/user"))).json());
}

/** A layout is not rendered again on navigation, so this asks by itself whether the role or session has changed. */
export function CurrentUserProvider({ user, children }: { user: UserActor; children: ReactNode }): ReactNode {
  const { data, refetch } = useQuery({ queryKey: CURRENT_USER_KEY, queryFn: fetchUser, initialData: user });
  const pathname = usePathname();
  useEffect(() => {
    if (pathname) void refetch();
  }, [pathname, refetch]);
  return <UserContext value={data}>{children}</UserContext>;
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

export function useCanWriteIn(environment: string): boolean {
  return canWriteIn(useCurrentUser(), environment);
}
