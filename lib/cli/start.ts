import { STATE_FILE_NAME } from "@/lib/formats/state-file";
import { type RunningServer, startServer } from "@/lib/server/start-server";
import { outlastOutage } from "@/lib/service/outlast-outage";
import { reconcileOnBoot } from "@/lib/service/reconcile/reconcile-on-boot";
import { prepareFirstAdmin } from "@/lib/service/users/prepare-first-admin";
import { createLog } from "@/lib/system/create-log";
import { isOpenToAnyone } from "@/lib/system/oidc-settings";
import { readSettings } from "@/lib/system/settings";

/** Serves until a signal asks it to stop. */
export async function start({ dev = false }: { dev?: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  const log = createLog(settings);
  if (isOpenToAnyone(settings.oidc))
    log.warn(
      `Anyone with an account at ${settings.oidc?.issuer} gets FLAGYARD_OIDC_DEFAULT_ROLE. Set FLAGYARD_OIDC_ALLOWED_DOMAINS.`,
    );
  if (settings.mailProblem) log.error(settings.mailProblem);
  if (settings.mail && !settings.publicUrl)
    log.warn("Links in mail name the address that this server listens on. Set FLAGYARD_PUBLIC_URL.");
  const server = await startServer(settings, log, dev);
  const stopAsked = stopSignal();
  try {
    await Promise.race([stopAsked, welcome(server).then(() => stopAsked)]);
    log.info("Stopping.");
  } finally {
    await server.stop();
  }
}

async function welcome({ service, url }: RunningServer): Promise<void> {
  // With the database down there is nobody to welcome yet, but health checks are being answered.
  const waiting = setImmediate(() =>
    console.log(`Flagyard is listening at ${url} and waiting for its database`),
  );
  await service.cache.ready();
  clearImmediate(waiting);
  const setupPath = await outlastOutage(service, () => prepareFirstAdmin(service));
  await reconcileOnBoot(service, STATE_FILE_NAME);
  console.log(`Flagyard is running at ${url}`);
  if (setupPath) console.log(`Create the first admin: ${service.settings.publicUrl ?? url}${setupPath}`);
}

/** The handlers stay, because one Ctrl-C arrives twice: from the terminal and from npm. */
function stopSignal(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, resolve);
  });
}
