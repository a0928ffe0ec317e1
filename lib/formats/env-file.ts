import { parseEnv } from "node:util";
import { decodeText } from "./decode-text";

export function parseEnvFile(bytes: Uint8Array): Map<string, string> {
  return new Map(Object.entries(parseEnv(decodeText(bytes)) as Record<string, string>));
}
