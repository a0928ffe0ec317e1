"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { isFlagyardError } from "@/lib/engine/errors";

function createQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      // A refusal would only be repeated; a dropped connection is worth another try.
      queries: {
        staleTime: 5_000,
        networkMode: "always",
        retry: (failures, error) => failures < 2 && !isFlagyardError(error),
      },
      // Fail now: a save that waited offline would go live at a moment nobody chose.
      mutations: { networkMode: "always" },
    },
  });
}

export function QueryProvider({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createQueryClient);
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}
