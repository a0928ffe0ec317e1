"use client";

import type { ReactNode } from "react";
import { PageFailure } from "@/components/shell/page-failure";

export default function RootError(): ReactNode {
  return (
    <main className="grid min-h-dvh place-items-center">
      <PageFailure />
    </main>
  );
}
