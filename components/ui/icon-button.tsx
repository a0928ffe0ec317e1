import type { ReactNode } from "react";
import { Button, type ButtonProps } from "./button";
import { cn } from "./cn";

export function IconButton({ label, className, ...props }: ButtonProps & { label: string }): ReactNode {
  return (
    <Button
      variant="ghost"
      aria-label={label}
      title={label}
      className={cn("aspect-square px-0", className)}
      {...props}
    />
  );
}
