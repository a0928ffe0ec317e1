"use client";

import { createContext, useCallback, useContext } from "react";
import { useUrlParam } from "@/components/ui/use-url-param";

export const LastEnvironment = createContext({ name: "", forget: (): void => {} });

/** The URL's environment, else the one last used on this device, else "" for the server's default. */
export function useEnvironment(): [string, (name: string | null) => void] {
  const [inUrl, setInUrl] = useUrlParam("environment");
  const { name: last, forget } = useContext(LastEnvironment);
  const choose = useCallback(
    (name: string | null): void => {
      if (!name) forget();
      setInUrl(name);
    },
    [forget, setInUrl],
  );
  return [inUrl || last, choose];
}
