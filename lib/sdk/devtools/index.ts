import type { FlagHandle } from "../browser/flag-view";
import { type DevtoolsOptions, mountPanel } from "./mount-panel";

export type { DevtoolsOptions };

/** Adds the hidden panel until the returned function is called. A production build holds none of it. */
export function mountDevtools(flags: FlagHandle, options: DevtoolsOptions = {}): () => void {
  // Bundlers replace exactly this expression, and then drop the branch with all that it imports.
  return process.env.NODE_ENV === "production" ? () => {} : mountPanel(flags, options);
}
