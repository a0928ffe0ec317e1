export interface Literal {
  text: string;
  offset: number;
}

const ESCAPE = /\\(?:u([\da-fA-F]{4})|(["'`\\$]))/g;

export function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, code?: string, character = "") =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : character,
  );
}

// Every quote may open one, so a stray apostrophe cannot hide what follows. Keys hold no white space.
const QUOTED = /(?<!\\)(["'`])(?=((?:(?!\1)[^\s\\]|\\\S){1,1200})\1)/g;

/** Whatever stands between two like quotes and could be a key. */
export function* quotedWords(source: string): Generator<Literal> {
  for (const match of source.matchAll(QUOTED)) yield { text: unescaped(match[2] ?? ""), offset: match.index };
}
