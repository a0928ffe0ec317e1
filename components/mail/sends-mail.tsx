"use client";

import { createContext, type ReactNode, useContext } from "react";

const SendsMail = createContext(false);

export function SendsMailProvider({ value, children }: { value: boolean; children: ReactNode }): ReactNode {
  return <SendsMail value={value}>{children}</SendsMail>;
}

/** Whether the server has `SMTP_URL`. */
export function useSendsMail(): boolean {
  return useContext(SendsMail);
}
