"use client";

import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";
import { CONTROL_CLASS } from "./control-class";
import { useFieldControl } from "./field";

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return (
    <textarea {...useFieldControl()} rows={3} className={cn(CONTROL_CLASS, "py-1.5", className)} {...props} />
  );
}
