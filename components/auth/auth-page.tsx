import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Logo } from "@/components/ui/logo";

interface AuthPageProps {
  title: string;
  description?: string;
  footer?: string;
  children: ReactNode;
}

export function AuthPage({ title, description, footer, children }: AuthPageProps): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center gap-6 bg-canvas px-4 pt-[12dvh] pb-10">
      <Logo className="text-xl" />
      <Card className="flex w-full max-w-sm flex-col gap-5 rounded-xl p-6 shadow-xs">
        <div>
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="mt-1 text-muted">{description}</p>}
        </div>
        {children}
      </Card>
      {footer && <p className="text-center text-xs text-muted">{footer}</p>}
    </main>
  );
}
