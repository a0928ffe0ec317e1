import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { type Load, sample } from "../rows/load";

/** Node writes these itself. */
const AUTOMATIC = /^(date|connection|keep-alive)$/i;

/** A bare node:http server that answers the same request with the same headers and bytes as `ours` got. */
export async function startLimit(
  ours: Load,
  status: number,
  { together = false } = {},
): Promise<{ load: Load; stop(): void }> {
  const { rawHeaders, bytes } = await sample(ours, status);
  const headers = rawHeaders.filter((_, at) => !AUTOMATIC.test(rawHeaders[at - (at % 2)] ?? ""));
  const child = fork(join(import.meta.dirname, "bare-server.js"), {
    execArgv: [],
    serialization: "advanced",
  });
  child.send({ status, headers, bytes, together });
  const [{ port }] = await once(child, "message");
  const load = { ...ours, url: Object.assign(new URL(ours.url), { port }).href };
  if (!(await sample(load, status)).bytes.equals(bytes)) throw new Error("The bare server sent other bytes.");
  return { load, stop: () => child.disconnect() };
}
