/** Text that every reader takes as it stands. */
const PLAIN = /^[\w@%+=:,./-]*$/;

/**
 * A spelling that dotenv and Docker Compose both read back as `value`, if there is one. They share no way to
 * escape a quote, a backslash or a dollar sign, so each form serves only the values that need no escape in it.
 */
export function spellEnvValue(value: string): string | undefined {
  if (/[\0\u2028\u2029\p{Cs}]/u.test(value)) return undefined;
  if (PLAIN.test(value)) return value;
  if (!/['\r\n]|\\$/.test(value)) return `'${value}'`;
  if (!/["\\$]/.test(value)) return `"${value.replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
  if (!/['\r]|\\$/.test(value)) return `'${value}'`;
  if (!/[#$\r\n]|^['"`\s\u0085]|[\s\u0085]$/.test(value)) return value;
  return undefined;
}

export const UNSPELLABLE =
  "dotenv and Docker Compose would read it differently, however it is quoted. Choose a value without ', \\ and control characters, or set it outside the file";
