import { run } from "@/app/actions/run";

export const dynamic = "force-dynamic";

/** A route and not an action, so that it never queues ahead of a page's own actions. */
export async function GET(): Promise<Response> {
  return Response.json(await run(({ actor }) => actor), { headers: { "cache-control": "no-store" } });
}
