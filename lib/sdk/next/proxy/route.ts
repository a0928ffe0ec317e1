import type { FlagClient, FullClient } from "../../client/types";
import { FlagRequestError, isPassing } from "../../request";
import type { EvaluationContext } from "../../types";
import type { NextFlags, ProxyOptions } from "../types";
import type { Identify } from "../visitor";
import { readBrowserEvents } from "./browser-events";
import { decideContext } from "./context";
import { NO_STORE, refuse } from "./responses";
import { flagStreams } from "./streams";
import { readUsage } from "./usage";

/** Speaks the server's routes for browsers, below any base, from the client's values. It forwards only events. */
export function proxyRoute(
  client: FlagClient<string> & Partial<Pick<FullClient, "sendEvents">>,
  ownContext: () => Promise<EvaluationContext>,
  { allow, maxStreams = 10_000 }: ProxyOptions = {},
  identify: Identify = async (context) => context,
): ReturnType<NextFlags["proxyRoute"]> {
  const openStream = flagStreams(client, maxStreams);

  async function answer(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    const route = `${request.method} ${/\/api\/sdk\/(flags|flags\/stream|usage|events)\/?$/.exec(pathname)?.[1]}`;
    if (route === "POST usage") {
      const usage = await readUsage(request);
      // Unknown keys would use up the room that the client has for counts.
      const known = new Set(
        (await client.forContext(await ownContext())).answer().flags.map(({ key }) => key),
      );
      client.addUsage(usage.filter(({ key }) => known.has(key)));
      return Response.json({ accepted: true }, { status: 202 });
    }
    if (!["GET flags", "GET flags/stream", "POST events"].includes(route))
      throw new FlagRequestError(404, "The flag proxy has no such route.");

    const context = await decideContext(searchParams.get("context"), await ownContext(), allow, identify);
    const flags = (await client.forContext(context)).answer();
    const environment = searchParams.get("environment");
    const isLoaded = flags.revision >= 0;
    if (isLoaded && environment && environment !== flags.environment)
      throw new FlagRequestError(403, "This app reads another environment.");
    if (route === "GET flags/stream") return openStream(context, request.signal);
    // Defaults must not replace good values that a browser holds.
    if (!isLoaded) throw new FlagRequestError(503, "Flags are not loaded yet.");
    if (route === "GET flags") return Response.json(flags, { headers: NO_STORE });

    const events = await readBrowserEvents(request, flags);
    if (events.exposures?.length || events.outcomes?.length)
      await client.sendEvents?.(events).catch((error: unknown) => {
        // The browser holds them and comes again, so they take no room here. The cause is not its business.
        if (isPassing(error)) throw new FlagRequestError(503, "Events cannot be stored now.");
        throw new FlagRequestError(400, "The events were refused.");
      });
    return Response.json({ accepted: true }, { status: 202 });
  }

  const handler = (request: Request): Promise<Response> => answer(request).catch(refuse);
  return { GET: handler, POST: handler };
}
