// @vitest-environment jsdom
import { cleanup, fireEvent, render, screen } from "@testing-library/react";
import { useState } from "react";
import { afterEach, expect, test } from "vitest";
import { ChipInput } from "./chip-input";
import type { ComboboxOption } from "./match-options";

// jsdom has no layout.
Element.prototype.scrollIntoView = () => {};
afterEach(cleanup);

function setUp(suggestions?: (string | ComboboxOption)[], noMatch?: string) {
  function Form() {
    const [value, setValue] = useState(["first"]);
    return (
      <ChipInput
        aria-label="Keys"
        value={value}
        onChange={setValue}
        suggestions={suggestions}
        noMatch={noMatch}
      />
    );
  }
  render(<Form />);
  return screen.getByRole("combobox");
}

const chips = () => screen.queryAllByRole("button").map((button) => button.parentElement.textContent);

test("a pasted list becomes chips, without repeats", () => {
  fireEvent.paste(setUp(), { clipboardData: { getData: () => "__proto__, 日本語\r\nfirst\ta?b#c\n" } });
  expect(chips()).toEqual(["first", "__proto__", "日本語", "a?b#c"]);
});

test("text is kept when the focus leaves, and Backspace takes the last chip", () => {
  const input = setUp();
  fireEvent.change(input, { target: { value: "typed" } });
  fireEvent.blur(input);
  expect(chips()).toEqual(["first", "typed"]);
  fireEvent.keyDown(input, { key: "Backspace" });
  expect(chips()).toEqual(["first"]);
});

test("of thousands of suggestions a few are shown, and the keyboard picks one whole", () => {
  const input = setUp([...Array.from({ length: 5000 }, (_, index) => `site.search.${index}`), "search,fast"]);
  fireEvent.change(input, { target: { value: "Sea" } });
  expect(screen.getAllByRole("option")).toHaveLength(8);
  fireEvent.keyDown(input, { key: "ArrowDown" });
  fireEvent.keyDown(input, { key: "Enter" });
  expect(chips()).toEqual(["first", "search,fast"]);
});

test("a closed list is searched by label and value, and never takes half-typed text", () => {
  const input = setUp(
    [
      { value: "files.preview", label: "Previews" },
      { value: "files", label: "File attachments" },
    ],
    "Nothing matches",
  ) as HTMLInputElement;
  const enter = (text: string) => {
    fireEvent.change(input, { target: { value: text } });
    fireEvent.keyDown(input, { key: "Enter" });
  };
  enter("files gone");
  expect(screen.getByRole("status").textContent).toBe("Nothing matches");
  fireEvent.blur(input);
  expect([chips(), input.value, input.checkValidity()]).toEqual([["first"], "files gone", false]);
  enter("attach");
  enter("files.pre");
  expect([chips(), input.checkValidity()]).toEqual([["first", "files", "files.preview"], true]);
});
