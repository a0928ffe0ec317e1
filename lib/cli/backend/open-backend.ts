import type { BackendOptions } from "../options";
import type { Backend } from "./backend";

/** By what was named, never by what answers. An option beats a variable. */
export function namesServer({ url, local, registry, state }: BackendOptions): boolean {
  const namesFiles = local || registry !== undefined || state !== undefined;
  return url !== undefined || (Boolean(process.env.FLAGYARD_URL) && !namesFiles);
}

/** Says on standard error which backend it chose. */
export async function openBackend(options: BackendOptions): Promise<Backend> {
  if (namesServer(options)) {
    const { serverBackend } = await import("./server-backend");
    return serverBackend(options);
  }
  const { localBackend } = await import("./local-backend");
  return localBackend(options);
}
