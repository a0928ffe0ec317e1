"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "./icon-button";
import { toast } from "./toast";

/** `navigator.clipboard` is missing on plain HTTP, where a self-hosted server often runs. */
async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!copied) throw new Error("The browser refused to copy.");
}

export function CopyButton({
  text,
  label = "Copy",
  className,
}: {
  text: string;
  label?: string;
  className?: string;
}): ReactNode {
  const [copied, setCopied] = useState(false);

  function confirm(): void {
    setCopied(true);
    setTimeout(() => setCopied(false), 1500);
  }

  return (
    <IconButton
      label={copied ? "Copied" : label}
      size="sm"
      className={className}
      onClick={() =>
        copy(text).then(confirm, () => toast.error("Could not copy. Select the text and copy it by hand."))
      }
    >
      {copied ? <Check className="text-success" /> : <Copy />}
    </IconButton>
  );
}
