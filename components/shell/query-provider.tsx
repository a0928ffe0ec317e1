"use client";

import { MutationCache, notifyManager, QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { isDeferral, isFlagyardError } from "@/lib/engine/model/errors";
import { afterPress, watchPresses } from "./after-press";

notifyManager.setScheduler(afterPress);

function createQueryClient(open: (path: string) => void): QueryClient {
  return new QueryClient({
    // Any save may become a request, whichever screen it comes from.
    mutationCache: new MutationCache({
      onError: (error) => isDeferral(error) && open(`/requests/${error.details.id}`),
    }),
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
  const router = useRouter();
  const [client] = useState(() => createQueryClient(router.push));
  useEffect(watchPresses, []);
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}
