"use client";

import type { ReactNode } from "react";

/** Mounted once, in the shell. */
export function Palette(): ReactNode {
  return null;
}
