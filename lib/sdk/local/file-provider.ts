import { STATE_FILE_NAME } from "../../engine/files/state-text";
import { fileError } from "../../engine/files/with-file";
import { misfitError } from "../../engine/model/values";
import type { Registry } from "../../engine/registry/registry";
import type { RegistryOptions } from "../../engine/registry/registry-snapshot";
import { unfitValues } from "../../engine/registry/state-snapshot";
import type { NoValues } from "../../engine/registry/value-types";
import type { Provider, ProviderHost } from "../client/provider";
import { updateState } from "../files/state-store";
import type { Json, Key, Values } from "../types";
import { LocalState, parseJsonState, type SetResult } from "./local-state";

export interface FileOptions<K extends string = Key, V extends object = NoValues> extends RegistryOptions {
  registry: Registry<K, string, V> | Registry<K, never, V>;
  /** By default `.flagyard-flags.json` in the working folder. */
  path?: string;
  /** How old the values that a check or a listener gets may be. By default 500. */
  pollMs?: number;
}

export interface FileProvider<K extends string = Key, V extends object = Values> extends Provider {
  /** Stores a switch and its cascade, as `flagyard feature` does. Checks see them when it resolves. */
  setFlag(key: K, enabled: boolean): Promise<SetResult<K>>;
  /** Stores what a flag with a type gives while it is on. With undefined, that is its fallback again. */
  setValue<Typed extends K>(
    key: Typed,
    value: (Typed extends keyof V ? V[Typed] : Json) | undefined,
  ): Promise<SetResult<K>>;
}

/** Follows the state file that the `flagyard` command writes. */
export function fileProvider<K extends string = Key, V extends object = Values>(
  options: FileOptions<K, V>,
): FileProvider<K, V> {
  if (!options?.registry) throw new TypeError("Give it the registry: the state file holds no definitions.");
  const { registry, hosted, pollMs = 500 } = options;
  const environment = options.environment ?? (process.env.FLAGYARD_ENVIRONMENT || undefined);
  // Not imported, so that this entry point still bundles for a browser.
  const fs = process.getBuiltinModule("node:fs");
  const path = process.getBuiltinModule("node:path").resolve(options.path ?? STATE_FILE_NAME);
  const state = new LocalState<K>(registry, { environment, hosted });
  let host: ProviderHost | undefined;
  let timer: ReturnType<typeof setInterval> | undefined;
  let dueAt = 0;
  let stopped = false;
  let existed = false;
  let seen: Buffer | undefined;

  // By name and by content: a watcher would stay with the old file after a rename or a symlink swap.
  function read(): void {
    let unfit: Error[] = [];
    try {
      // Until the first save there is no file. Later, its loss must not bring a killed feature back.
      existed ||= fs.statSync(path, { throwIfNoEntry: false }) !== undefined;
      const bytes = existed ? fs.readFileSync(path) : Buffer.from("{}");
      if (!seen?.equals(bytes)) {
        const entries = parseJsonState(bytes);
        state.follow(entries);
        unfit = [...unfitValues(registry, entries).values()];
      }
      seen = bytes;
    } catch (error) {
      throw fileError(path, error);
    }
    host?.publish(state.table);
    for (const { message } of unfit) host?.fail(new Error(`${path}: ${message} It is ignored.`));
  }

  function poll(): void {
    dueAt = performance.now() + pollMs;
    try {
      read();
    } catch (error) {
      host?.fail(error);
    }
  }

  function touch(): void {
    if (!timer && !stopped && performance.now() >= dueAt) poll();
  }

  // Only listeners need a timer. One for checks would keep every client that `next dev` drops at a reload.
  function watched(isWatched: boolean): void {
    if (isWatched && !stopped) {
      touch();
      timer ??= setInterval(poll, pollMs).unref();
    } else {
      clearInterval(timer);
      timer = undefined;
    }
  }

  async function save(operation: Parameters<LocalState<K>["plan"]>[0]): Promise<SetResult<K>> {
    let result!: SetResult<K>;
    await updateState(path, parseJsonState, (entries, now) => {
      if (entries) state.follow(entries);
      seen = undefined;
      const { next, ...planned } = state.plan(operation, now);
      result = planned;
      return next;
    });
    poll();
    return result;
  }

  return {
    start(client) {
      host = client;
      poll();
    },
    refresh: async () => read(),
    catchUp: async () => touch(),
    touch,
    watched,
    stop() {
      stopped = true;
      watched(false);
    },
    async setFlag(key, enabled) {
      if (typeof enabled !== "boolean") throw new TypeError("setFlag takes true or false.");
      return save({ op: "set", flag: key, enabled });
    },
    async setValue(key, value) {
      if (value !== undefined && registry.flags[key]?.schema) {
        const problem = "has a JSON Schema, which the SDK cannot check. Set it with the flagyard command";
        throw misfitError({ flag: key, environment: state.table.environment, field: "value", problem });
      }
      return save({ op: "value", flag: key, value: value as Json | undefined });
    },
  };
}
