import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";
import { TONE_CLASS, type Tone } from "./tones";

export function Badge({
  tone = "neutral",
  className,
  ...props
}: ComponentProps<"span"> & { tone?: Tone }): ReactNode {
  return (
    <span
      className={cn(
        "inline-flex h-5 max-w-full shrink-0 items-center gap-1 overflow-hidden whitespace-nowrap rounded px-1.5 text-2xs font-medium [&_svg]:size-3",
        TONE_CLASS[tone],
        className,
      )}
      {...props}
    />
  );
}
