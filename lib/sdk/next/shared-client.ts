import { type ClientOptions, createClient } from "../client/create-client";
import type { FlagClient } from "../client/types";
import type { Key } from "../types";

const CLIENTS = Symbol.for("flagyard.clients");

/**
 * `createClient`, once in a process for the same settings. Next loads a module anew for pages, for route
 * handlers and after each edit, and every copy would open a stream of its own.
 */
export function sharedClient<K extends string = Key>(
  options: Omit<ClientOptions<K>, "provider"> = {},
): FlagClient<K> {
  const holder = globalThis as { [CLIENTS]?: Map<string, unknown> };
  holder[CLIENTS] ??= new Map();
  const clients = holder[CLIENTS];
  const settings = JSON.stringify(options);
  if (!clients.has(settings)) clients.set(settings, createClient(options));
  return clients.get(settings) as FlagClient<K>;
}
