"use client";

import { useQuery } from "@tanstack/react-query";
import { type FlagSettings, fetchFlagSettings } from "@/app/actions/flag-settings";
import { unwrap } from "@/components/ui/unwrap";

export function useFlagSettings(): FlagSettings | undefined {
  return useQuery({ queryKey: ["flag-settings"], queryFn: async () => unwrap(await fetchFlagSettings()) })
    .data;
}
