import { FlagyardError } from "../model/errors";

export function encodingOf({ 0: first, 1: second }: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

/** Made at first use: the SDK loads this file, and Jest's jsdom has no TextDecoder. */
let utf8: TextDecoder | undefined;

/** The one place where a user's file becomes text: UTF-8 or UTF-16, with any line ending. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    utf8 ??= new TextDecoder("utf-8", { fatal: true });
    const decoder = encoding === "utf-8" ? utf8 : new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    const before = new TextDecoder(encoding).decode(bytes).split("\uFFFD", 1)[0] ?? "";
    const line = before.split("\n").length;
    throw new FlagyardError(
      "invalid",
      `Line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}
