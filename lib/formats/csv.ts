/** Tells a spreadsheet that the file is UTF-8. */
export const CSV_START = "\uFEFF";

/** Excel keeps no more than 32,767 characters of a cell. */
const LONGEST_CELL = 32_000;

/** A formula's first character, at the start or wherever a spreadsheet with another separator would begin a cell. */
const FORMULA = /(^|[;\t\r\n])(?=[ "]{0,100}[=+\-@＝＋－＠]|\s{101})/g;

function cell(value: string | number | null): string {
  const text = String(value ?? "");
  const kept = text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
  return `"${kept
    .replace(FORMULA, "$1'")
    .replace(/^(?=\s)/, "'")
    .replaceAll('"', '""')}"`;
}

/** One row, in which no text can run as a formula. */
export function csvRow(values: readonly (string | number | null)[]): string {
  return `${values.map(cell).join(",")}\r\n`;
}
