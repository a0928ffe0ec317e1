import { FlagyardError } from "./errors";

const MAX_KEY_LENGTH = 200;

/** Why `key` cannot name a flag, pack or workspace, or null when it can. */
export function keyProblem(key: string): string | null {
  if (key === "") return "it is empty";
  if (key.length > MAX_KEY_LENGTH && [...key].length > MAX_KEY_LENGTH)
    return `it is longer than ${MAX_KEY_LENGTH} characters`;
  if (key === "." || key === "..") return "a URL cannot hold it";
  if (/[\s\p{White_Space}]/u.test(key)) return "it contains white space";
  if (/[\p{Cc}\p{Cs}]/u.test(key)) return "it contains a control character";
  if (key.includes("/")) return "it contains a slash";
  return null;
}

export function checkKey(what: string, key: string): void {
  const problem = keyProblem(key);
  if (problem)
    throw new FlagyardError(
      "invalid",
      `'${key.slice(0, MAX_KEY_LENGTH)}' cannot name a ${what}: ${problem}.`,
    );
}

/** Stricter than a key, because SDK tokens carry the name between a colon and a dot. */
export function checkEnvironmentName(name: string): void {
  if (!/^[A-Za-z0-9][\w-]{0,63}$/.test(name))
    throw new FlagyardError(
      "invalid",
      `'${name}' cannot name an environment: use up to 64 letters, digits, hyphens and underscores.`,
    );
}
