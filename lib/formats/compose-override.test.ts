import { expect, test } from "vitest";
import { parse } from "yaml";
import { writeOverride } from "./compose-override";

const SEARCH = { profiles: ["search"], variables: new Map([["qdrant", ["KEY", "URL"]]]) };
const NONE = { profiles: [], variables: new Map() };
const write = (text: string, override = SEARCH) =>
  writeOverride(Buffer.from(text), override).bytes.toString();

test("the block hands variables to services, and is replaced between the user's own lines", () => {
  const first = `${write("# mine\r\nvolumes:   {data: {}}")}networks: {}\r\n`;
  expect(parse(first).services).toEqual({ qdrant: { environment: { KEY: `\${KEY}`, URL: `\${URL}` } } });
  expect(write(first)).toBe(first);
  const second = write(first, NONE);
  expect(second).toMatch(/^# mine\r\nvolumes: {3}\{data: \{\}\}\r\n# >>>.*\r\nnetworks: \{\}\r\n$/s);
  expect(second).not.toMatch(/qdrant|[^\r]\n/);
});

test("the user's own services stay as they are, and what they lack is reported", () => {
  const own = "services:\n  qdrant:\n    ports: !override ['1:1']\n    environment: [KEY=mine]\n";
  const { bytes, left } = writeOverride(Buffer.from(own), SEARCH);
  expect(bytes.toString().startsWith(own)).toBe(true);
  expect(bytes.toString().match(/^services/gm)).toHaveLength(1);
  expect([...left]).toEqual([["qdrant", ["URL"]]]);
});

test.each([
  ["an edited block", write("").replace("  qdrant:\n", "  qdrant:\n    image: mine\n"), "has been edited"],
  ["half a block", write("").replace(/# <<<.*/, ""), "has been edited"],
  ["broken YAML", "a: 1\na: 2", "Line 2 is not valid YAML"],
  ["JSON", '{"volumes": {}}', "cannot be added"],
])("%s is refused", (_, text, message) => {
  expect(() => write(text)).toThrow(message);
});
