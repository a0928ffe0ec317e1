import type { ReactNode } from "react";

export function ItemList({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y rounded-lg border bg-surface">
      {children}
    </ul>
  );
}

export function Item({
  title,
  actions,
  children,
}: {
  title: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <li className="flex min-h-12 items-center gap-3 px-4 py-2.5">
      <div className="min-w-0 flex-1 wrap-anywhere">
        <div className="flex flex-wrap items-center gap-x-2 font-medium">{title}</div>
        {children}
      </div>
      {actions && <div className="flex items-center gap-0.5">{actions}</div>}
    </li>
  );
}
