import { createDatabase, MIGRATED } from "./database";
import { type Env, spawnServer } from "./server-process";

export const ADMIN = {
  email: "admin@example.com",
  password: "correct horse battery staple",
  token: "test-admin-token-0123456789abcdef",
};
export const RUNNING = /Flagyard is running at (\S+)\n/;
/** Settings for a first start, which prints the set-up link. */
export const NO_ADMIN: Env = { FLAGYARD_ADMIN_EMAIL: undefined, FLAGYARD_ADMIN_PASSWORD: undefined };

export type TestServer = Awaited<ReturnType<typeof startServer>>;

/**
 * Starts the built server on a port of its own, with ADMIN as its admin. It gets a fresh database
 * unless `env` names a DATABASE_URL (a second replica) or a FLAGYARD_DATA_DIR (the embedded one).
 */
export async function startServer(env: Env = {}) {
  const settings = {
    FLAGYARD_ADMIN_EMAIL: ADMIN.email,
    FLAGYARD_ADMIN_PASSWORD: ADMIN.password,
    FLAGYARD_ADMIN_TOKEN: ADMIN.token,
    DATABASE_URL: env.DATABASE_URL || env.FLAGYARD_DATA_DIR ? undefined : await createDatabase(MIGRATED),
    ...env,
  };
  let child = spawnServer(settings);
  const [, url] = await child.waitFor(RUNNING);

  return {
    url,
    databaseUrl: settings.DATABASE_URL,
    output: () => child.output(),
    waitFor: (pattern: RegExp) => child.waitFor(pattern),
    setupLink: async () => (await child.waitFor(/(http\S+\/setup\S+)\n/))[1],
    stop: () => child.signal("SIGTERM"),
    kill: () => child.signal("SIGKILL"),
    /** Stops the server if it runs, and starts it on the same port and data. */
    async restart(changes: Env = {}) {
      await child.signal("SIGTERM");
      child = spawnServer({ ...settings, PORT: new URL(url).port, ...changes });
      await child.waitFor(RUNNING);
    },
    /** A request with the admin token. */
    api(method: string, path: string, body?: unknown) {
      return fetch(url + path, {
        method,
        headers: {
          Authorization: `Bearer ${settings.FLAGYARD_ADMIN_TOKEN}`,
          "Content-Type": "application/json",
        },
        body: body === undefined ? undefined : JSON.stringify(body),
      });
    },
  };
}
