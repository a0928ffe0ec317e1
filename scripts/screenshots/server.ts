import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { packageRoot } from "@/lib/system/package-root";

export const ADMIN: { email: string; password: string } = {
  email: "admin@example.com",
  password: randomUUID(),
};

export interface Server {
  url: string;
  /** Accepts webhooks. */
  receiver: string;
  call<Answer>(method: string, path: string, body?: unknown): Promise<Answer>;
  stop(): Promise<void>;
}

/** The built server on a data folder of its own. It inherits no setting, so it cannot reach a real database. */
export async function startServer(): Promise<Server> {
  const folder = await mkdtemp(join(tmpdir(), "flagyard-screenshots-"));
  let token: string = randomUUID();
  const child = spawn(process.execPath, [join(packageRoot(), "bin/flagyard.js"), "start"], {
    stdio: ["ignore", "pipe", "inherit"],
    env: {
      NODE_ENV: "production",
      PATH: process.env.PATH,
      PORT: "0",
      FLAGYARD_DATA_DIR: folder,
      FLAGYARD_ENV_FILE: join(folder, ".env"),
      FLAGYARD_ADMIN_EMAIL: ADMIN.email,
      FLAGYARD_ADMIN_PASSWORD: ADMIN.password,
      FLAGYARD_ADMIN_TOKEN: token,
      FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true",
    },
  });
  const exited = once(child, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on("line", (line) => {
      const address = /Flagyard is running at (\S+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
    exited.then(() => reject(new Error("The server did not start.")), reject);
  });
  const receiver = createServer((_, response) => response.end())
    .listen(0, "127.0.0.1")
    .unref();
  await once(receiver, "listening");
  const server: Server = {
    url,
    receiver: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}`,
    async call(method, path, body) {
      const response = await fetch(url + path, {
        method,
        headers: { Authorization: token },
        body: JSON.stringify(body),
      });
      if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
      return response.json();
    },
    async stop() {
      child.kill();
      await exited;
      await rm(folder, { recursive: true, force: true });
    },
  };
  // The pictures name whoever made a change.
  token = (await server.call<{ secret: string }>("POST", "/api/tokens", { name: "Deploy", type: "admin" }))
    .secret;
  return server;
}
