export { createNextFlags } from "./create-next-flags";
export { sharedClient } from "./shared-client";
export type { NextFlags, NextFlagsOptions, NextTracking, ProxyOptions, Refused } from "./types";
