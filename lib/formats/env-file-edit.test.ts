import { parse } from "dotenv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseEnvFile } from "./env-file";
import { setEnvVariables } from "./env-file-edit";
import { spellEnvValue } from "./env-file-value";

const set = (bytes: Uint8Array, values: Record<string, string>) =>
  setEnvVariables(bytes, new Map(Object.entries(values)));

const BEFORE = '# keys\nA=old\n  export A = "two\nlines"  # why\n\nB= # later\n# C=no\nZ=$A';
const AFTER = "# keys\nA=old\n  export A = 'a b'  # why\n\nB= b # later\n# C=no\nZ=$A\nC='$&'\n";

test.each([
  ["UTF-8", (text: string) => Buffer.from(text)],
  ["a byte-order mark and CRLF", (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16LE", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", (text: string) => Buffer.from(text, "utf16le").swap16()],
])("only the values change in a file with %s", (_, encode) => {
  expect(set(encode(BEFORE), { A: "a b", B: "b", C: "$&" })).toEqual(encode(AFTER));
});

test.each([
  ["postgres://u:p@h/db", "postgres://u:p@h/db"],
  ['pa$$ #"x\\n', "'pa$$ #\"x\\n'"],
  ["it's\r\nhere", '"it\'s\\r\\nhere"'],
  ['{\n"a": "$b"}', '\'{\n"a": "$b"}\''],
  ["C:\\keys\\", "C:\\keys\\"],
  ["it's $5", undefined],
])("%j is spelled %j", (value, spelled) => {
  expect(spellEnvValue(value)).toBe(spelled);
});

test("dotenv reads back every value that is written, and its neighbours", () => {
  const unit = fc.constantFrom(..."anr=é😀 \t\n\r#$'\"`\\{}");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 6 }), fc.string({ unit, maxLength: 6 }), (A, B) => {
      fc.pre(spellEnvValue(A) !== undefined && spellEnvValue(B) !== undefined);
      const bytes = set(Buffer.from("A=1 # note\nKEPT='k'\n"), { A, B });
      expect({ ...parse(bytes) }).toEqual({ A, B, KEPT: "k" });
      expect(Object.fromEntries(parseEnvFile(bytes))).toEqual({ A, B, KEPT: "k" });
    }),
    { seed: 5, numRuns: 2000 },
  );
});

test("a value that cannot be spelled, or an open quote, is refused without showing the value", () => {
  expect(() => set(Buffer.from(""), { A: "it's $ecret" })).toThrow(/^The value of A cannot(?!.*\$ecret)/);
  expect(() => set(Buffer.from("A='open\n"), { B: "a b" })).toThrow("never closed");
});
