import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { packageRoot } from "@/lib/system/package-root";
import type { Server } from "./server";

export interface Flagyard extends Server {
  admin: { email: string; password: string };
}

const admin = { email: "admin@example.com", password: randomBytes(16).toString("hex") };
const adminToken = randomBytes(16).toString("hex");

/** The built server with its default settings, dashboard included. Several on one database are replicas. */
export async function startFlagyard(databaseUrl: string): Promise<Flagyard> {
  const child = spawn(process.execPath, [join(packageRoot(), "bin/flagyard.js"), "start"], {
    stdio: ["ignore", "pipe", "inherit"],
    env: {
      NODE_ENV: "production",
      PORT: "0",
      DATABASE_URL: databaseUrl,
      FLAGYARD_ADMIN_TOKEN: adminToken,
      FLAGYARD_ADMIN_EMAIL: admin.email,
      FLAGYARD_ADMIN_PASSWORD: admin.password,
    },
  });
  const exited = once(child, "exit");
  const abandon = (): boolean => child.kill("SIGKILL");
  process.once("exit", abandon);
  child.once("exit", () => process.off("exit", abandon));
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on(
      "line",
      (line) => line.startsWith("Flagyard is running") && resolve(line.split(" ").at(-1) ?? ""),
    );
    exited.then(() => reject(new Error("Flagyard did not start.")));
  });

  async function api(method: string, path: string, body?: unknown): Promise<Response> {
    const response = await fetch(url + path, {
      method,
      headers: { Authorization: adminToken },
      body: JSON.stringify(body),
    });
    if (!response.ok)
      throw new Error(`Flagyard answered ${response.status} to ${path}: ${await response.text()}`);
    return response;
  }
  const token = async (type: string): Promise<string> =>
    (await (await api("POST", "/api/tokens", { name: type, type })).json()).secret;
  async function stop(): Promise<void> {
    child.kill();
    await exited;
  }
  const tokens = { admin: adminToken, backend: await token("backend"), frontend: await token("frontend") };
  return { url, pid: child.pid ?? 0, admin, tokens, api, stop };
}
