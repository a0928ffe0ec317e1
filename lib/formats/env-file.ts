import { decodeText } from "./decode-text";

// Node's `parseEnv` joins a stray line to the next name, and reads an indented comment as a variable.
const ASSIGNMENT =
  /^[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=[^\S\n]*(?:"((?:\\"|[^"])*)"|'([^']*)'|`([^`]*)`|([^#\n]*))/gm;

/** Lines that assign nothing are ignored, as other readers of `.env` files do. */
export function parseEnvFile(bytes: Uint8Array): Map<string, string> {
  const variables = new Map<string, string>();
  for (const [, name = "", double, single, backtick, bare = ""] of decodeText(bytes).matchAll(ASSIGNMENT))
    variables.set(name, double?.replaceAll("\\n", "\n") ?? single ?? backtick ?? bare.trim());
  return variables;
}

export function namesWithValue(variables: Iterable<[string, string | undefined]>): string[] {
  return [...variables].filter(([, value]) => value?.trim()).map(([name]) => name);
}
