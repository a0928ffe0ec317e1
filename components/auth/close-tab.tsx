"use client";

import { type ReactNode, useEffect } from "react";

/** A browser may refuse, so the page around it says what to do. */
export function CloseTab(): ReactNode {
  useEffect(() => window.close(), []);
  return null;
}
