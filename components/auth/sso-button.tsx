import { LogIn } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";

interface SsoButtonProps {
  label: string;
  /** The provider returns to the public address, so the flow's cookies must be set there. */
  publicUrl: string | undefined;
  next: string;
  /** The password form, if there is one. */
  children?: ReactNode;
}

/** A plain link: it needs no script, and is never prefetched. */
export function SsoButton({ label, publicUrl = "", next, children }: SsoButtonProps): ReactNode {
  return (
    <>
      <a
        href={`${publicUrl}/api/auth/sso?${new URLSearchParams({ next })}`}
        className={buttonClass({ variant: children ? "secondary" : "primary", size: "lg" })}
      >
        <LogIn />
        <span className="truncate">{label}</span>
      </a>
      {children && (
        <div className="flex items-center gap-3 text-xs text-muted">
          <span className="flex-1 border-t" />
          or
          <span className="flex-1 border-t" />
        </div>
      )}
      {children}
    </>
  );
}
