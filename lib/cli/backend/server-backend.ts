import { isFlagyardError } from "@/lib/engine/model/errors";
import type { Snapshot } from "@/lib/engine/model/types";
import { applyUpdate, type SnapshotUpdate } from "@/lib/engine/model/wire";
import type { ServerOptions } from "../options";
import { findNamed } from "../suggest";
import type { Backend } from "./backend";
import { connectToServer, type ServerConnection } from "./server-connection";

async function fetchSnapshot(server: ServerConnection, environment?: string): Promise<Snapshot> {
  return applyUpdate(
    undefined,
    await server.json<SnapshotUpdate>("/api/sdk/snapshot", { query: { environment } }),
  );
}

export function serverBackend(
  options: ServerOptions & { createTeams?: true },
  server = connectToServer(options),
): Backend {
  const { url, environment } = server;
  const { createTeams } = options;
  return {
    location: { type: "server", url },
    async snapshot() {
      try {
        return await fetchSnapshot(server, environment);
      } catch (error) {
        if (environment !== undefined && isFlagyardError(error) && error.code === "unknown_reference")
          findNamed("environment", environment, (await fetchSnapshot(server)).environments);
        throw error;
      }
    },
    preview: (operations) =>
      server.json("/api/changes/preview", { body: { environment, createTeams, operations } }),
    save: (operations, agreed) =>
      server.json("/api/changes", {
        body: { environment, createTeams, operations, ...agreed },
        writes: true,
      }),
  };
}
