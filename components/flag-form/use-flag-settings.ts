"use client";

import { useQuery } from "@tanstack/react-query";
import { fetchFlagSettings } from "@/app/actions/flag-settings";
import { unwrap } from "@/components/ui/unwrap";
import type { FlagSettings } from "@/lib/service/read-flag-settings";

export function useFlagSettings(): FlagSettings | undefined {
  return useQuery({ queryKey: ["flag-settings"], queryFn: async () => unwrap(await fetchFlagSettings()) })
    .data;
}
