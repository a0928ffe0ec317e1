import { FlagyardError } from "@/lib/engine/model/errors";
import type { Study } from "@/lib/engine/model/studies";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Backend } from "../backend/backend";
import { serverBackend } from "../backend/server-backend";
import { connectToServer, type ServerConnection } from "../backend/server-connection";
import type { ServerOptions } from "../options";
import { findNamed } from "../suggest";

interface OpenFlag {
  server: ServerConnection;
  backend: Backend;
  snapshot: Snapshot;
  /** The route of the flag's latest study of this kind, which is the running one if any is. */
  latest(kind: Study["kind"]): Promise<string>;
}

export async function openFlag(flag: string, options: ServerOptions): Promise<OpenFlag> {
  const server = connectToServer(options);
  const backend = serverBackend(options, server);
  const snapshot = await backend.snapshot();
  findNamed("flag", flag, snapshot.flags);
  const { environment } = snapshot;
  async function latest(kind: Study["kind"]): Promise<string> {
    const { data } = await server.json<{ data: { id: number }[] }>(`/api/${kind}s`, {
      query: { flag, environment },
    });
    if (!data[0]) throw new FlagyardError("not_found", `'${flag}' has had no ${kind} in ${environment}.`);
    return `/api/${kind}s/${data[0].id}`;
  }
  return { server, backend, snapshot, latest };
}
