"use client";

import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { request } from "./request";

type Query = Record<string, string | number | undefined>;

async function download(path: string, query: Query): Promise<void> {
  const search = new URLSearchParams(
    Object.entries(query).map(([name, value]) => [name, String(value ?? "")]),
  );
  const response = await request(`${path}?${search}`);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = /filename="(.+)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "";
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Not a plain link, which would save a refusal as the file. */
export function DownloadButton({
  path = "/api/export",
  query,
  children,
}: {
  path?: string;
  query: Query;
  children: ReactNode;
}): ReactNode {
  const { mutate, isPending } = useMutation({
    mutationFn: () => download(path, query),
    onError: ({ message }) => toast.error(message),
  });
  return (
    <Button loading={isPending} onClick={() => mutate()}>
      <Download />
      {children}
    </Button>
  );
}
