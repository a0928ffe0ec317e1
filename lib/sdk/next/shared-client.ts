import type { Registry } from "../../engine/registry/registry";
import type { Client } from "../client/client";
import { type ClientOptions, createClient } from "../client/create-client";
import type { FullClient } from "../client/types";
import type { Key, Values } from "../types";

interface Shared {
  client: Client<string>;
  flags: Registry["flags"];
}

const CLIENTS = Symbol.for("flagyard.shared-clients");

/**
 * `createClient`, once in a process for the same settings. Next loads a module anew for pages, for route
 * handlers and after each edit, and every copy would open a stream of its own.
 */
export function sharedClient<K extends string = Key, V extends object = Values>(
  options: Omit<ClientOptions<K, V>, "provider"> = {},
): FullClient<K, V> {
  const holder = globalThis as { [CLIENTS]?: Map<string, Shared> };
  holder[CLIENTS] ??= new Map();
  const { registry, ...connection } = options;
  // With a server, a registry gives only defaults, so an edited one needs no second stream.
  const settings = JSON.stringify(options.url ? connection : options);
  const known = holder[CLIENTS].get(settings);
  // Merged, since one app may have several registries.
  const flags = { ...known?.flags, ...registry?.flags };
  if (options.url) known?.client.replaceDefaults({ flags, packs: {} });
  const client = known?.client ?? (createClient(options) as FullClient<string, object> as Client<string>);
  holder[CLIENTS].set(settings, { client, flags });
  return client as FullClient<string, object> as FullClient<K, V>;
}
