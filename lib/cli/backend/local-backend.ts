import { readFile } from "node:fs/promises";
import { type StateEntries, stateEdits } from "@/lib/engine/files/state-text";
import { ignoreMissing } from "@/lib/engine/files/system-error";
import { withFile } from "@/lib/engine/files/with-file";
import type { Change } from "@/lib/engine/model/changes";
import { FlagyardError } from "@/lib/engine/model/errors";
import { checkEnvironmentName } from "@/lib/engine/model/keys";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { checkValues } from "@/lib/engine/plan/check-values";
import { type Plan, plan } from "@/lib/engine/plan/plan";
import { toPreview } from "@/lib/engine/plan/preview";
import { refuseUnlessAgreed } from "@/lib/engine/plan/refuse-unless-agreed";
import { stateSnapshot, unfitValues } from "@/lib/engine/registry/state-snapshot";
import { namesWithValue, parseEnvFile } from "@/lib/formats/env-file";
import { readStateFile, STATE_FILE_NAME, updateStateFile } from "@/lib/formats/state-file";
import { batchChecker } from "@/lib/service/values/schema-checker";
import { readSettings } from "@/lib/system/settings";
import type { BackendOptions } from "../options";
import { suggestion } from "../suggest";
import { note } from "../terminal";
import type { Backend } from "./backend";
import { loadRegistry } from "./load-registry";

function namesThatAreSet(envFile: string): Promise<Set<string>> {
  return withFile(envFile, async () => {
    const bytes = await readFile(envFile).catch(ignoreMissing);
    return new Set(namesWithValue([...Object.entries(process.env), ...(bytes ? parseEnvFile(bytes) : [])]));
  });
}

function planForFile(base: Snapshot, operations: readonly Operation[]): Plan {
  const planned = plan(base, operations);
  const other = planned.changes.find(({ type }) => type !== "switch" && type !== "value");
  if (other)
    throw new FlagyardError(
      "invalid",
      `The state file holds only switches and values: a ${other.type} needs a server.`,
    );
  checkValues(planned.next, planned.changes, batchChecker());
  return planned;
}

/** A registry and a state file, read with the settings that a server started here would have. */
export async function localBackend(options: BackendOptions): Promise<Backend> {
  const { FLAGYARD_ENVIRONMENT, FLAGYARD_HOSTED, FLAGYARD_ENV_FILE } = process.env;
  const settings = readSettings({ FLAGYARD_ENVIRONMENT, FLAGYARD_HOSTED, FLAGYARD_ENV_FILE });
  const { environment = settings.environment, state = STATE_FILE_NAME } = options;
  checkEnvironmentName(environment);
  if (environment !== settings.environment && options.state === undefined)
    throw new FlagyardError(
      "invalid",
      `${state} holds the switches of ${settings.environment}. For ${environment}, name another file with --state, or a server with --url.`,
    );
  const { path, registry } = await loadRegistry(options.registry);
  note(`Using the local files ${path} and ${state}`);

  const readEntries = async (): Promise<StateEntries> => (await readStateFile(state))?.entries ?? new Map();
  const stored = await readEntries();
  for (const { message } of unfitValues(registry, stored).values())
    note(`Warning: ${state}: ${message} It is ignored.`);
  for (const key of stored.keys())
    if (!Object.hasOwn(registry.flags, key))
      note(
        `Warning: '${key}' in ${state} is not in the registry and is ignored.${suggestion(key, Object.keys(registry.flags))}`,
      );

  function snapshotOf(entries: StateEntries, serverEnvVars: ReadonlySet<string>): Snapshot {
    return { ...stateSnapshot(registry, entries, { environment, hosted: settings.hosted }), serverEnvVars };
  }
  const snapshot = async (): Promise<Snapshot> =>
    snapshotOf(await readEntries(), await namesThatAreSet(settings.envFile));

  return {
    location: { type: "local", registry: path, state },
    snapshot,
    async preview(operations) {
      const base = await snapshot();
      return toPreview(base, planForFile(base, operations));
    },
    async save(operations, { digest }) {
      const envVars = await namesThatAreSet(settings.envFile);
      let changes: Change[] = [];
      await updateStateFile(state, (entries) => {
        const base = snapshotOf(entries, envVars);
        const planned = planForFile(base, operations);
        refuseUnlessAgreed(base, planned, digest);
        changes = planned.changes;
        return stateEdits(planned);
      });
      return { changes };
    },
  };
}
