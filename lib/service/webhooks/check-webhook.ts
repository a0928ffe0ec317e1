import { teams as allTeams } from "@/db/schema/teams";
import { FlagyardError, isFlagyardError } from "@/lib/engine/model/errors";
import type { Service } from "../context";
import type { NewWebhook } from "./schemas";
import { resolveTarget } from "./send/resolve-target";
import { guarded } from "./webhook";

const RESOLVE_MS = 3_000;

export async function checkWebhook(
  service: Service,
  { url, environments = [], teams = [] }: Partial<NewWebhook>,
): Promise<void> {
  const unknown = (): string | undefined =>
    environments.find((name) => !service.cache.get().environments.has(name));
  // Another replica may have added it just now.
  if (unknown() !== undefined) await service.catchUp();
  if (unknown() !== undefined)
    throw new FlagyardError("unknown_reference", `environments: there is no environment '${unknown()}'`);
  const known = teams.length > 0 ? await guarded(service, (tx) => tx.select().from(allTeams)) : [];
  const missing = teams.find((team) => !known.some(({ name }) => name === team));
  if (missing !== undefined)
    throw new FlagyardError("unknown_reference", `teams: there is no team '${missing}'`);
  if (url === undefined) return;
  const policy = {
    allowPrivate: service.settings.webhooksAllowPrivate,
    signal: AbortSignal.timeout(RESOLVE_MS),
  };
  await resolveTarget(new URL(url), policy).catch((error: unknown) => {
    // A name that does not resolve yet is accepted: each attempt checks again.
    if (isFlagyardError(error)) throw new FlagyardError("invalid", `url: ${error.message}`);
  });
}
