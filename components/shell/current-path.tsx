"use client";

import { useSelectedLayoutSegments } from "next/navigation";
import { createContext, type ReactNode, useContext } from "react";

const PathContext = createContext("");

/** On the server `usePathname` loses a first segment that equals the base path, as in /flags/flags. */
export function CurrentPathProvider({ children }: { children: ReactNode }): ReactNode {
  return <PathContext value={`/${useSelectedLayoutSegments().join("/")}`}>{children}</PathContext>;
}

export function useCurrentPath(): string {
  return useContext(PathContext);
}
