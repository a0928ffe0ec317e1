import { type Literal, unescaped } from "./literals";

/** As written: a string keeps its quotes. */
type Token = Literal;

const TOKEN = /\/\/.*|(["'`])(?:(?!\1)[^\\\n]|\\.)*\1|[\w$]+|\S/g;
const MAX_TOKENS = 400;
const KEY_NAMES = /^(any_?of|entitlement|(flag|feature|toggle)_?(key|name)?|key|name)$/i;
const GATE_PROPS = new Set(["flag", "anyOf", "flagKey"]);

export function tokenise(source: string, start: number, end: number): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, index } of source.slice(start, end).matchAll(TOKEN)) {
    if (!text.startsWith("//")) tokens.push({ text, offset: start + index });
    if (tokens.length === MAX_TOKENS) break;
  }
  return tokens;
}

function depthChange({ text }: Token): number {
  if (text.length > 1) return 0;
  return Number("([{".includes(text)) - Number(")]}".includes(text));
}

/** The comma-separated items up to the bracket that closes them. One that is cut off is left out. */
export function itemsOf(tokens: readonly Token[]): Token[][] {
  const items: Token[][] = [];
  let start = 0;
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    depth += depthChange(token);
    if (depth > 0 || (depth === 0 && token.text !== ",")) continue;
    items.push(tokens.slice(start, index));
    if (depth < 0) break;
    start = index + 1;
  }
  return items;
}

/** The keys in `"a"`, `["a", "b"]`, `{ flag: "a" }` or `flag_key="a"`, and none for a computed one. */
export function keysOf([first, ...rest]: readonly Token[] = []): Literal[] {
  if (!first) return [];
  if (first.text === "[" || first.text === "{") return itemsOf(rest).flatMap((item) => keysOf(item));
  const next = rest[0]?.text;
  if (next === ":" || next === "=") return KEY_NAMES.test(first.text) ? keysOf(rest.slice(1)) : [];
  const isString = /^["'`]./.test(first.text) && (next === undefined || next === "as");
  return isString ? [{ text: unescaped(first.text.slice(1, -1)), offset: first.offset }] : [];
}

/** The keys among the attributes of a JSX tag. */
export function keysOfTag(tokens: readonly Token[]): Literal[] {
  const keys: Literal[] = [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    depth += depthChange(token);
    if (depth !== 0) continue;
    if (token.text === ">") break;
    const value = tokens[index + 2];
    if (!GATE_PROPS.has(token.text) || tokens[index + 1]?.text !== "=" || !value) continue;
    keys.push(...keysOf(value.text === "{" ? itemsOf(tokens.slice(index + 3))[0] : [value]));
  }
  return keys;
}
