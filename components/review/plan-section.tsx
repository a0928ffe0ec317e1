import type { ReactNode } from "react";

export const BOXED_LIST = "divide-y rounded-lg border *:px-3 *:py-1.5";

export function PlanSection({
  title,
  count,
  children,
}: {
  title: string;
  count?: number;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title}>
      <div className="mb-1.5 flex gap-2 text-xs">
        <h3 className="font-semibold">{title}</h3>
        <span className="text-muted tabular-nums">{count?.toLocaleString("en")}</span>
      </div>
      {children}
    </section>
  );
}
