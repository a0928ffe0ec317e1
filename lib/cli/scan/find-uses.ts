import { calledKeys } from "./calls";
import { quotedWords } from "./literals";

export interface Use {
  key: string;
  line: number;
  /** `check`: given to an SDK. `quoted`: a known key in quotes anywhere else. */
  kind: "check" | "quoted";
}

const COMMENT = /^\s*(?:\/\/|(?:\{?\/\*|<!--)(?!.*(?:\*\/|-->)\s*[^\s}])|(?:\*|#|--)(?:\s|$))/;
const IGNORE = "flagyard-ignore";
const INTERPOLATED = /\$[\w{]|[#{]\{|\\\(/;

/** In order of position. `declares` is for a registry, whose own mention of a key is no use of it. */
export function findUses(text: string, known: { has(key: string): boolean }, declares = false): Use[] {
  const source = text
    .split(/\r\n?|\n/)
    .map((line) => (line.includes(IGNORE) || COMMENT.test(line) ? "" : line))
    .join("\n");
  const found = new Map<number, Omit<Use, "line">>();
  for (const { text: key, offset } of declares ? [] : quotedWords(source))
    if (known.has(key)) found.set(offset, { key, kind: "quoted" });
  for (const { text: key, offset } of calledKeys(source))
    if (known.has(key) || (key !== "" && !INTERPOLATED.test(key))) found.set(offset, { key, kind: "check" });

  let line = 1;
  let lineEnd = source.indexOf("\n");
  return [...found]
    .sort(([a], [b]) => a - b)
    .map(([offset, use]) => {
      for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = source.indexOf("\n", lineEnd + 1);
      return { ...use, line };
    });
}
