"use client";

import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { downloadExport } from "./requests";

export function ExportButtons(): ReactNode {
  const { mutate, isPending, variables, error } = useMutation({ mutationFn: downloadExport });
  return (
    <div className="flex flex-wrap gap-2">
      {(["json", "yaml"] as const).map((syntax) => (
        <Button key={syntax} loading={isPending && variables === syntax} onClick={() => mutate(syntax)}>
          <Download />
          Export {syntax.toUpperCase()}
        </Button>
      ))}
      {error && (
        <Callout tone="danger" className="w-full">
          {error.message}
        </Callout>
      )}
    </div>
  );
}
