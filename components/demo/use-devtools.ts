import { mountDevtools } from "flagyard-sdk/devtools";
import { useFlagHandle } from "flagyard-sdk/react";
import { useEffect } from "react";

/** Under `npm run dev`, a long press on the product's logo opens the panel. */
export function useDevtools(): void {
  const flags = useFlagHandle();
  useEffect(() => mountDevtools(flags, { trigger: "#demo-logo" }), [flags]);
}
