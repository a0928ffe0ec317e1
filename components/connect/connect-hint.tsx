"use client";

import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { dismissConnectHintAction } from "@/app/actions/connect";
import { toast } from "@/components/ui/toast";
import { unwrap } from "@/components/ui/unwrap";

export function ConnectHint(): ReactNode {
  const router = useRouter();
  const dismiss = useMutation({
    mutationFn: () => dismissConnectHintAction().then(unwrap),
    onSuccess: () => router.refresh(),
    onError: toast.error,
  });
  return (
    <p className="mb-2 flex flex-wrap items-center gap-x-2 text-xs/6 text-muted">
      No app checks these flags yet.
      <Link href="/connect" className="link">
        Connect an app
      </Link>
      <button type="button" className="hover:text-ink" onClick={() => dismiss.mutate()}>
        Dismiss
      </button>
    </p>
  );
}
