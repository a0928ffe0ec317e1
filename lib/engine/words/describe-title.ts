import { shorten } from "./describe-rule";

const TITLE_LENGTH = 100;

/** What a request or a revision goes by: the first line of its comment, or else its main change. */
export function titleOf(comment: string, mainChange: string, changeCount: number): string {
  const rest = changeCount - 1;
  const more = rest > 0 ? `, and ${rest.toLocaleString("en")} more ${rest === 1 ? "change" : "changes"}` : "";
  const [line = ""] = comment.trim().split(/[\r\n]/, 1);
  return line ? shorten(line, TITLE_LENGTH) : shorten(mainChange, TITLE_LENGTH) + more;
}
