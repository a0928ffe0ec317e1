"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { listMailFailuresAction } from "@/app/actions/mail";
import { Callout } from "@/components/ui/callout";
import { RelativeTime } from "@/components/ui/relative-time";
import { unwrap } from "@/components/ui/unwrap";
import { useSendsMail } from "./sends-mail";

const LISTED = 3;

export function MailFailures(): ReactNode {
  const { data = [] } = useQuery({
    queryKey: ["mail", "failures"],
    queryFn: () => listMailFailuresAction().then(unwrap),
    enabled: useSendsMail(),
    staleTime: 0,
    refetchInterval: 5_000,
  });
  if (data.length === 0) return null;
  const people = data.length === 1 ? "1 person" : `${data.length.toLocaleString("en")} people`;
  return (
    <Callout tone="warning" title={`Email to ${people} is failing`} className="mb-4">
      <ul className="mt-1 space-y-1">
        {data.slice(0, LISTED).map(({ email, error, at, retrying }) => (
          <li key={email}>
            <span className="font-medium">{email}</span>, tried <RelativeTime date={at} />,{" "}
            {retrying ? "will be retried" : "given up"}. {error}
          </li>
        ))}
      </ul>
    </Callout>
  );
}
