import { createHash } from "node:crypto";
import { once } from "node:events";
import { rm } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { systemErrorCode } from "../system-error";

export type Unlock = () => Promise<void>;

/**
 * Claims a folder, or answers null while another process has it. The lock is a listening socket
 * because the system frees that however its process ends, which is not true of a file.
 */
export async function lockFolder(realPath: string): Promise<Unlock | null> {
  const name = `flagyard-${createHash("sha256").update(realPath).digest("hex").slice(0, 32)}`;
  if (process.platform === "linux") return hold(`\0${name}`);
  if (process.platform === "win32") return hold(`\\\\.\\pipe\\${name}`);
  const file = `/tmp/${name}.sock`;
  if (await answers(file)) return null;
  await rm(file, { force: true });
  return hold(file);
}

async function hold(address: string): Promise<Unlock | null> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(address), "listening");
  } catch (error) {
    if (systemErrorCode(error) === "EADDRINUSE") return null;
    throw error;
  }
  return async () => void (await once(server.close(), "close"));
}

function answers(file: string): Promise<boolean> {
  const socket = connect(file);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
