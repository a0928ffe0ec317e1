import { type ClientOptions, createClient } from "../client/create-client";
import type { FullClient } from "../client/types";
import type { Key, Values } from "../types";
import { type FileOptions, type FileProvider, fileProvider } from "./file-provider";

export type LocalClient<K extends string = Key, V extends object = Values> = FullClient<K, V> &
  Pick<FileProvider<K, V>, "setFlag" | "setValue">;

/** A client with no server, on the state file. It is ready at once and needs no closing. */
export function createLocalClient<K extends string = Key, V extends object = Values>(
  options: FileOptions<K, V> & Pick<ClientOptions<K>, "onImpression" | "onError" | "log">,
): LocalClient<K, V> {
  const provider = fileProvider(options);
  return Object.assign(createClient<K, V>({ ...options, provider }), {
    setFlag: provider.setFlag,
    setValue: provider.setValue,
  });
}
