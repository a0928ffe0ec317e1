import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { sharedService } from "@/lib/server/shared-service";
import type { Actor, UserActor } from "./actor";
import { PATH_HEADER } from "./request-facts";
import { loginPath } from "./return-path";
import { actorFromCookies } from "./session-actor";

/** Who is behind the request that Next is handling. */
export const currentActor: () => Promise<Actor> = cache(async () => {
  // Unlike `headers`, `cookies` includes what an action has just set.
  const cookie = (await cookies()).toString();
  return actorFromCookies(sharedService(), new Headers({ cookie }));
});

/** For layouts and pages: sends a visitor to sign in, and back here afterwards. */
export async function requireUser(): Promise<UserActor> {
  const actor = await currentActor();
  if (actor.type !== "user") redirect(loginPath((await headers()).get(PATH_HEADER)));
  return actor;
}
