import { matchOtherCopies } from "../../engine/model/match-other-copies";
import type { Registry } from "../../engine/registry/registry";
import { registrySnapshot } from "../../engine/registry/registry-snapshot";
import type { NoValues } from "../../engine/registry/value-types";
import { FlagRequestError } from "../request";
import type { Impression, Key, Values } from "../types";
import { FlagsUnavailableError } from "../unavailable";
import { Client } from "./client";
import { clientsAreIdle } from "./idle-clients";
import type { Provider } from "./provider";
import { inWorkerd } from "./runtime";
import { ServerProvider } from "./server-provider";
import type { ServerOptions } from "./server-source";
import { ServerlessProvider } from "./serverless-provider";
import { SnapshotTable } from "./snapshot-table";
import { type StorageOption, toStorage } from "./stored-snapshot";
import type { FullClient } from "./types";
import { Warnings } from "./warnings";

// Not beside the classes, which browser bundles hold too.
matchOtherCopies(FlagRequestError, "FlagRequestError");
matchOtherCopies(FlagsUnavailableError, "FlagsUnavailableError");

export interface ClientOptions<K extends string = Key, V extends object = NoValues>
  extends Partial<Omit<ServerOptions, "storage">> {
  /** `serverless` keeps no stream or timer, and asks when values are too old. By default `stream`, but in Cloudflare Workers. */
  mode?: "stream" | "serverless";
  /** Keeps the last values for a start while the server cannot be reached. */
  storage?: StorageOption;
  /** Another name for `storage`. */
  persist?: StorageOption;
  /** Types the keys, and gives the values that apply until flags are loaded. */
  registry?: Registry<K, string, V> | Registry<K, never, V>;
  /** Takes the place of a Flagyard server. */
  provider?: Provider;
  /** Hears of each `isEnabled`, `getVariant` and `getValue`. */
  onImpression?: (impression: Impression) => void;
  /** Hears of each cause of trouble once. By default a console warning. */
  onError?: (error: Error) => void;
  /** As `onError`, with only the message. */
  log?: (message: string) => void;
}

const NO_FLAGS: Registry = { flags: {}, packs: {} };

/** A client for a server process. With a stream, it starts to load at once. Make one and share it. */
export function createClient<K extends string = Key, V extends object = Values>(
  options: ClientOptions<K, V> = {},
): FullClient<K, V> {
  const {
    registry = NO_FLAGS,
    url,
    onImpression,
    onError,
    log = onError ? undefined : console.warn,
  } = options;
  if (url && options.provider) throw new TypeError("Give createClient a url or a provider, not both.");
  const environment = options.environment ?? /^default:(.+)\./.exec(options.token ?? "")?.[1];
  const source = url ? serverProvider(options, url, environment) : options.provider;
  const provider = clientsAreIdle() ? undefined : source;
  const warnings = new Warnings((text, cause) => {
    const message = `Flagyard: ${text}`;
    log?.(message);
    onError?.(new Error(message, cause && { cause }));
  });
  if (!source && "url" in options && !clientsAreIdle())
    warnings.once("The url is not set, so the defaults apply. Is its environment variable missing?");
  if (url && options.token && typeof document !== "undefined")
    warnings.once(
      "createClient takes a backend token, with which any visitor can read every rule. In a browser, use createBrowserClient or <FlagProvider> with a frontend token.",
    );
  const client: FullClient<K, object> = new Client(provider, {
    defaults: new SnapshotTable(registrySnapshot(registry, {}, { environment }), "default"),
    usage: new Map(),
    warnings,
    hasProvider: provider !== undefined,
    onImpression,
  });
  // Its checks hold each value to the registry's type.
  return client as FullClient<K, V>;
}

function serverProvider(options: ClientOptions<string>, url: string, environment?: string): Provider {
  const { mode = inWorkerd() ? "serverless" : "stream", storage = options.persist } = options;
  const server = { ...options, url, environment, storage: toStorage(storage) };
  if (mode === "stream") return new ServerProvider(server);
  if (mode === "serverless") return new ServerlessProvider(server);
  throw new TypeError(`There is no mode '${mode}'. Use stream or serverless.`);
}
