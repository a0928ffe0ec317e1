import { loadRegistry } from "../backend/load-registry";
import { namesServer } from "../backend/open-backend";
import type { BackendOptions } from "../options";
import { writeResult } from "../output/write-result";
import { note, printable } from "../terminal";

export const TYPES_HEADER = "// Written by `flagyard types`.";

async function readKeys(options: BackendOptions): Promise<string[]> {
  if (namesServer(options)) {
    const { serverBackend } = await import("../backend/server-backend");
    const { flags } = await serverBackend(options).snapshot();
    return [...flags.values()].filter((flag) => !flag.archived).map(({ key }) => key);
  }
  const { path, registry } = await loadRegistry(options.registry);
  note(`Using the registry ${path}`);
  return Object.keys(registry.flags);
}

export async function types(options: BackendOptions & { output?: string }): Promise<void> {
  const members = (await readKeys(options)).sort().map((key) => `\n  | ${printable(JSON.stringify(key))}`);
  const declaration = `${TYPES_HEADER} Run that again instead of editing this file.
import "flagyard-sdk";

export type KnownFlag =${members.join("") || " never"};

declare module "flagyard-sdk" {
  interface Register {
    flags: { flags: Record<KnownFlag, unknown> };
  }
}
`;
  await writeResult(declaration, options.output);
}
