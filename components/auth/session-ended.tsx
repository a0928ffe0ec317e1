"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { useCurrentUser } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { Dialog, DialogCancel } from "@/components/ui/dialog";
import { BASE_PATH, ownPath } from "@/components/ui/own-url";
import { type ActionResult, SESSION_ENDED } from "@/components/ui/unwrap";
import type { UserActor } from "@/lib/access/actor";
import { loginPath, SIGNED_IN_PATH } from "@/lib/access/return-path";

const CHECK_MS = 1_000;

function holdsTypedWork(): boolean {
  return (
    document.querySelector("[role=dialog] form") !== null ||
    [...document.querySelectorAll("textarea")].some(({ value }) => value !== "")
  );
}

/** A page with work on it stays as it is while the user signs in beside it. Any other leads to /login. */
export function SessionEnded(): ReactNode {
  const client = useQueryClient();
  const [state, setState] = useState<"signed-in" | "asking" | "put-off">("signed-in");
  const { id } = useCurrentUser();
  useEffect(() => {
    function onEnded(): void {
      if (state === "asking") return;
      const { pathname, search } = window.location;
      if (client.isMutating() > 0) setState("asking");
      else if (!holdsTypedWork())
        window.location.assign(ownPath(loginPath(pathname.slice(BASE_PATH.length) + search)));
      else if (state === "signed-in") setState("asking");
    }
    window.addEventListener(SESSION_ENDED, onEnded);
    return () => window.removeEventListener(SESSION_ENDED, onEnded);
  }, [client, state]);

  useQuery({
    queryKey: ["session-back"],
    enabled: state !== "signed-in",
    refetchInterval: CHECK_MS,
    staleTime: 0,
    async queryFn(): Promise<boolean> {
      const answer: ActionResult<UserActor> = await (await fetch(ownPath("/api/auth/user"))).json();
      if (!answer.ok) return false;
      // One person's work is not saved in another's name.
      if (answer.data.id !== id) window.location.reload();
      else {
        setState("signed-in");
        void client.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== "session-back" });
      }
      return true;
    },
  });

  return (
    <Dialog
      open={state === "asking"}
      onOpenChange={() => setState("put-off")}
      size="sm"
      title="Your session has ended"
      description="Nothing was saved, and what you entered is still here. Sign in, in a new tab, and carry on where you were."
      footer={
        <>
          <DialogCancel>Not now</DialogCancel>
          <Button autoFocus variant="primary" onClick={() => window.open(ownPath(loginPath(SIGNED_IN_PATH)))}>
            Sign in
          </Button>
        </>
      }
    />
  );
}
