import { readFile } from "node:fs/promises";
import type { Registry } from "@/lib/engine/registry";
import { readRegistry } from "@/lib/formats/registry/read-registry";
import { withFile } from "@/lib/formats/with-file";
import { findRegistry } from "./find-registry";

/** Reads a JSON or YAML registry, or runs a module that exports one. */
export async function loadRegistry(path = findRegistry()): Promise<{ path: string; registry: Registry }> {
  const registry = await withFile(path, async () => {
    const bytes = await readFile(path);
    if (!/\.[cm]?[jt]sx?$/.test(path)) return readRegistry(bytes);
    const { runRegistryModule } = await import("./registry-module");
    return runRegistryModule(path, bytes);
  });
  return { path, registry };
}
