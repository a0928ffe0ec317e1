import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface PanelProps {
  title: string;
  icon: LucideIcon;
  /** The key that gates it, shown so that a visitor knows which switch to try. */
  flag: string;
  children: ReactNode;
}

export function Panel({ title, icon: Icon, flag, children }: PanelProps): ReactNode {
  return (
    <section aria-label={title} className="min-w-0 rounded-lg border bg-surface p-3">
      <div className="mb-2.5 flex items-center gap-2">
        <Icon className="text-muted" />
        <h3 className="font-semibold">{title}</h3>
        <code className="ml-auto truncate text-2xs text-muted">{flag}</code>
      </div>
      {children}
    </section>
  );
}
