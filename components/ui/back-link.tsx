import { ArrowLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

export function BackLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Link href={href} className="mb-1 inline-flex h-6 items-center gap-1 text-xs text-muted hover:text-ink">
      <ArrowLeft className="size-3.5" />
      {children}
    </Link>
  );
}
