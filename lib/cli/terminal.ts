import { createInterface } from "node:readline/promises";

/** Control characters, and those that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** Text that cannot move the cursor or forge a line. The escapes are JSON's, so JSON keeps its meaning. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function toText(lines: string | readonly string[]): string {
  return [lines]
    .flat()
    .map((line) => `${printable(line)}\n`)
    .join("");
}

/** A command's result, on standard output. */
export function print(lines: string | readonly string[]): void {
  process.stdout.write(toText(lines));
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2).split("\n"));
}

/** Anything else, on standard error, so that the result can be piped. */
export function note(lines: string | readonly string[]): void {
  process.stderr.write(toText(lines));
}

export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}

/** Only a yes is a yes: Enter, Ctrl-C and Ctrl-D are not. */
export async function confirm(question: string): Promise<boolean> {
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<void>((resolve) => prompt.once("close", resolve));
  const answer = await Promise.race([
    closed,
    prompt.question(`${printable(question)} [y/N] `).catch(() => undefined),
  ]);
  prompt.close();
  if (typeof answer === "string") return /^y(es)?$/i.test(answer.trim());
  // No Enter has ended the line.
  note("");
  return false;
}
