import type { BackendOptions } from "../options";
import type { Backend } from "./backend";

/** Chooses by what was named, never by what answers, and says which it chose. An option beats a variable. */
export async function openBackend(options: BackendOptions): Promise<Backend> {
  const namesFiles = options.local || options.registry !== undefined || options.state !== undefined;
  if (options.url !== undefined || (process.env.FLAGYARD_URL && !namesFiles)) {
    const { serverBackend } = await import("./server-backend");
    return serverBackend(options);
  }
  const { localBackend } = await import("./local-backend");
  return localBackend(options);
}
