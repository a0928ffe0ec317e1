import "server-only";
import { createNextFlags, sharedClient } from "flagyard-sdk/next";
import { cookies } from "next/headers";
import { registry } from "./registry";

const client = sharedClient({
  registry,
  url: process.env.FLAGYARD_URL,
  token: process.env.FLAGYARD_TOKEN,
  app: "next-example",
});

export const {
  Gate,
  getFlags,
  guardAction,
  guardRoute,
  providerProps,
  proxyRoute,
  refreshFlags,
  requireFeature,
  track,
} = createNextFlags(client, {
  // A real app reads its signed session here. Without a user, the visitor gets an anonymous id.
  context: async () => ({ userId: (await cookies()).get("user")?.value }),
});
