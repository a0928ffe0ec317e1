"use client";

import { useQuery } from "@tanstack/react-query";
import { Fragment, type ReactNode } from "react";
import { listNamesAction } from "@/app/actions/users";
import { useCan } from "@/components/shell/current-user";
import { unwrap } from "@/components/ui/unwrap";

export const NAMES_KEY = ["names"];
const FRESH_MS = 60_000;

/** Whatever has no name stays as it is: a token, the server, someone who was removed. */
export function useNameOf(): (address: string) => string {
  const { data } = useQuery({
    queryKey: NAMES_KEY,
    queryFn: async () => new Map(unwrap(await listNamesAction()).map(({ email, name }) => [email, name])),
    enabled: useCan("read"),
    staleTime: FRESH_MS,
  });
  return (address) => data?.get(address) ?? address;
}

export function Person({ address, className }: { address: string; className?: string }): ReactNode {
  return (
    <span title={address} className={className}>
      {useNameOf()(address)}
    </span>
  );
}

/** `addresses` are separated by commas, as a request's approvers are stored. */
export function People({ addresses }: { addresses: string }): ReactNode {
  return addresses.split(", ").map((address, index) => (
    <Fragment key={address}>
      {index > 0 && ", "}
      <Person address={address} />
    </Fragment>
  ));
}
