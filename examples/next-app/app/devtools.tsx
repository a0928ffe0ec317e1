"use client";

import { mountDevtools } from "flagyard-sdk/devtools";
import { useFlagHandle } from "flagyard-sdk/react";
import { useEffect } from "react";

export function Devtools(): null {
  const flags = useFlagHandle();
  useEffect(() => mountDevtools(flags), [flags]);
  return null;
}
