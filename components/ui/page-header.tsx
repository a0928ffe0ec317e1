import type { ReactNode } from "react";
import { ViewTabs } from "@/components/shell/view-tabs";
import { cn } from "./cn";

interface PageHeaderProps {
  title: ReactNode;
  /** A small control that is no part of the heading. */
  besideTitle?: ReactNode;
  description?: ReactNode;
  /** Narrows the whole view, as the choice of environment does. On a phone it has a row below the tabs. */
  scope?: ReactNode;
  actions?: ReactNode;
  className?: string;
}

export function PageHeader({
  title,
  besideTitle,
  description,
  scope,
  actions,
  className,
}: PageHeaderProps): ReactNode {
  return (
    <header className={cn("mb-5 flex flex-wrap items-center justify-between gap-x-4 gap-y-1", className)}>
      <h1 className="min-w-0 text-xl/8 font-semibold tracking-tight wrap-anywhere">{title}</h1>
      {besideTitle}
      <ViewTabs />
      {scope && (
        <div
          className={cn(
            "max-w-full items-center gap-2 max-sm:order-1 max-sm:my-1 max-sm:grid max-sm:w-full sm:ml-auto sm:flex",
            actions && "sm:-mr-2",
          )}
        >
          {scope}
        </div>
      )}
      {actions && <div className="flex max-w-full flex-wrap items-center gap-2">{actions}</div>}
      {description && <div className="w-full text-muted max-sm:order-2 wrap-anywhere">{description}</div>}
    </header>
  );
}
