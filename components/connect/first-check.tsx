"use client";

import { useQuery } from "@tanstack/react-query";
import { LoaderCircle } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { type AppToken, fetchHasConnected } from "@/app/actions/connect";
import { Callout } from "@/components/ui/callout";
import { errorMessage } from "@/components/ui/error-message";
import { Section } from "@/components/ui/section";
import { unwrap } from "@/components/ui/unwrap";
import type { Stack } from "./stacks";

const POLL_MS = 1_500;

interface FirstCheckProps {
  token: AppToken;
  lacksToken: boolean;
  stack: Stack;
  flag: string;
}

export function FirstCheck({ token, lacksToken, stack, flag }: FirstCheckProps): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["has-connected", token],
    queryFn: async () => unwrap(await fetchHasConnected(token)),
    enabled: !lacksToken,
    staleTime: 0,
    refetchInterval: ({ state }) => !state.data && POLL_MS,
  });
  const flagsPath = `/flags?${new URLSearchParams({ environment: token.environment, search: flag })}`;

  function status(): ReactNode {
    if (lacksToken) return <p className="text-muted">Create the token first.</p>;
    if (data)
      return (
        <Callout tone="success" title={`${token.name} is connected`}>
          Now{" "}
          <Link href={flagsPath} className="link">
            flip <code>{flag}</code>
          </Link>{" "}
          in {token.environment} and save. {stack.follows}
        </Callout>
      );
    return (
      <>
        <p className="flex items-center gap-2 font-medium">
          <LoaderCircle className="animate-spin text-muted" />
          Waiting for the first check…
        </p>
        <p className="mt-1 text-muted">
          {stack.gatesInBrowser ? "Start the app and open its page." : "Run the last command above."}
          {token.type === "frontend" &&
            " If FLAGYARD_ALLOWED_ORIGINS is set, it must list that page’s origin."}
        </p>
        {error && <p className="mt-1 text-danger">{errorMessage(error)}</p>}
      </>
    );
  }
  return (
    <Section title="4. See it connect">
      <div role="status">{status()}</div>
    </Section>
  );
}
