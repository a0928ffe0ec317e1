import type { IncomingMessage } from "node:http";
import { z } from "zod";
import type { RouteCall } from "@/lib/service/workers/task";

/** What a route's `query` schema is given. */
export function readQuery(
  schema: z.ZodType | undefined,
  given: Record<string, string[]>,
): RouteCall["query"] {
  const declared = schema instanceof z.ZodObject ? schema.shape : {};
  const query: RouteCall["query"] = {};
  for (const name of Object.keys(given)) {
    // Any other parameter is a field of a context, which is a list when it is repeated.
    const value = Object.hasOwn(declared, name) ? given[name]?.[0] : given[name]?.join(",");
    // An empty parameter, as a form or a shell variable leaves it, counts as absent.
    if (value) query[name] = value;
  }
  return query;
}

/** The query as it was written, for a protocol that has its own way with lists. */
export function searchOf({ url = "" }: IncomingMessage): URLSearchParams {
  const mark = url.indexOf("?");
  return new URLSearchParams(mark < 0 ? undefined : url.slice(mark));
}
