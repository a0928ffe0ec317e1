"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, startTransition, useOptimistic } from "react";
import { EnvironmentControl } from "@/components/draft/environment-switcher";

/** Navigates, so that the server evaluates the other environment before it is shown. */
export function EnvironmentPicker({ value, names }: { value: string; names: string[] }): ReactNode {
  const router = useRouter();
  const params = useSearchParams();
  const [shown, show] = useOptimistic(value);

  function choose(name: string): void {
    const next = new URLSearchParams(params);
    next.set("environment", name);
    startTransition(() => {
      show(name);
      router.replace(`/demo?${next}`);
    });
  }

  return <EnvironmentControl names={names} value={shown} onChange={choose} />;
}
