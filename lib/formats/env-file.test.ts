import { expect, test } from "vitest";
import { parseEnvFile } from "./env-file";

const TEXT = `  A=1
 \t
B = two # note
a stray line
export C="x # y
D=inside"
  # E=commented
F=
G='' # none
__proto__=p`;

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-16 with CRLF", Buffer.from(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`, "utf16le")],
])("an untidy file in %s gives exactly its variables", (_, bytes) => {
  expect([...parseEnvFile(bytes)]).toEqual([
    ["A", "1"],
    ["B", "two"],
    ["C", "x # y\nD=inside"],
    ["F", ""],
    ["G", ""],
    ["__proto__", "p"],
  ]);
});
