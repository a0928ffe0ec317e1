import { expect, test } from "vitest";
import { snippetsFor } from "./snippets";

test("a key stays text in JSX, JavaScript and the shell", () => {
  const { gate, hook, curl } = snippetsFor(`a"b'$c&amp;`, "test", "http://localhost");
  expect(gate).toContain(`flag={"a\\"b'$c&amp;"}`);
  expect(hook).toContain(`useFeatureFlag("a\\"b'$c&amp;")`);
  expect(curl).toContain(
    "'http://localhost/api/feature-flags/status/a%22b%27%24c%26amp%3B?environment=test'",
  );
});
