import type { IncomingMessage } from "node:http";
import { z } from "zod";
import type { RouteCall } from "@/lib/service/workers/task";

/** What a route's `query` schema is given. */
export function readQuery(
  schema: z.ZodType | undefined,
  given: Record<string, string[]>,
): RouteCall["query"] {
  const declared = schema instanceof z.ZodObject ? schema.shape : {};
  const entries = Object.entries(given)
    // Any other parameter is a field of a context, which is a list when it is repeated.
    .map(([name, values]) => [name, Object.hasOwn(declared, name) ? values[0] : values.join(",")])
    // An empty parameter, as a form or a shell variable leaves it, counts as absent.
    .filter(([, value]) => value !== "");
  return Object.fromEntries(entries);
}

/** The query as it was written, for a protocol that has its own way with lists. */
export function searchOf({ url = "" }: IncomingMessage): URLSearchParams {
  const mark = url.indexOf("?");
  return new URLSearchParams(mark < 0 ? undefined : url.slice(mark));
}
