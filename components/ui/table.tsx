import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";

/** Takes plain `thead`, `tbody` and `tr`, with `Th` and `Td` as cells. */
export function Table({
  label,
  className,
  ...props
}: ComponentProps<"table"> & { label: string }): ReactNode {
  return (
    <div className={cn("relative overflow-x-auto rounded-lg border bg-surface", className)}>
      <table
        aria-label={label}
        className="w-full text-left [&_tbody_tr]:border-t [&_thead]:bg-canvas"
        {...props}
      />
    </div>
  );
}

export function Th({ className, ...props }: ComponentProps<"th">): ReactNode {
  return (
    <th
      scope="col"
      className={cn("h-9 whitespace-nowrap px-3 text-xs font-medium text-muted", className)}
      {...props}
    />
  );
}

export function Td({ className, ...props }: ComponentProps<"td">): ReactNode {
  return <td className={cn("px-3 py-2", className)} {...props} />;
}
