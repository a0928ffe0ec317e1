import { fileURLToPath } from "node:url";
import type { Logger } from "pino";
import { createApi } from "@/lib/api/create-api";
import { StreamHub } from "@/lib/api/streams/stream-hub";
import type { Service } from "@/lib/service/context";
import { openService } from "@/lib/service/open-service";
import { shareService } from "@/lib/service/shared-service";
import { startJobs } from "@/lib/service/start-jobs";
import { belowBasePath } from "@/lib/system/public-url.js";
import type { Settings } from "@/lib/system/settings";
import { openDatabase } from "./database/open-database";
import { listen } from "./listen";
import { isHotReload, openDashboard } from "./open-dashboard";

export interface RunningServer {
  url: string;
  service: Service;
  stop(): Promise<void>;
}

/** Programs are answered without passing through Next, which is many times slower. */
const API_PATH = /^\/+(api\/(?!auth\/)|ofrep\/|sdk\/|metrics(\?|$))/;
/** Leaves time to stop the database within the ten seconds that Docker allows. */
const GRACE_MS = 5_000;
/** Beside this module, in the bundle. */
const WORKER_FILE = fileURLToPath(new URL("worker.js", import.meta.url));

export async function startServer(settings: Settings, log: Logger, dev: boolean): Promise<RunningServer> {
  // The port comes first: if it is taken, nothing else has been touched.
  const listener = await listen(settings, dev ? isHotReload : undefined);
  const opened: { close(): Promise<void> }[] = [];
  let streams: StreamHub | undefined;

  async function stop(graceMs: number): Promise<void> {
    streams?.close();
    await listener.close(graceMs);
    for (const part of opened.splice(0).reverse())
      await part.close().catch((error: unknown) => log.error({ err: error }, "A part did not stop cleanly."));
  }

  try {
    const database = await openDatabase(settings, log);
    opened.push(database);
    const service = await openService({ settings, databaseUrl: database.url, log, workerFile: WORKER_FILE });
    opened.push(service);
    opened.push(startJobs(service, listener.url));
    shareService(service);
    const dashboard = await openDashboard(listener, dev, settings);
    opened.push(dashboard);
    streams = new StreamHub(service);
    const api = createApi(service, streams);
    listener.serve((request, response) => {
      // Probes and programs that come straight here may leave the base path out.
      const url = belowBasePath(settings.basePath, request.url) ?? request.url ?? "";
      if (!API_PATH.test(url)) return dashboard.handle(request, response);
      request.url = url;
      api(request, response);
    });
    return { url: listener.url + settings.basePath, service, stop: () => stop(GRACE_MS) };
  } catch (error) {
    await stop(0);
    throw error;
  }
}
