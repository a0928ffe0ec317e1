import { expect, test } from "vitest";
import { renderBody } from "./render-body";

function render(text: string, total = 1) {
  const changes = Array.from({ length: Math.min(total, 50) }, () => ({ text }));
  const data = { summary: text, actor: text, comment: text, path: "/history/7", changes, total };
  return JSON.parse(
    renderBody("slack", { type: "changes.saved", timestamp: "", data }, "https://flags.example"),
  );
}

test("users' text makes no mention, link or line of its own", () => {
  const { text, blocks } = render("<!channel> <@U1> @here #ops <https://a.example|b> [c](d.example)\n• fake");
  const link = "<https://flags.example/history/7|Open in Flagyard>";
  expect(text.split("\n")).toHaveLength(4);
  expect(text.replace(link, "")).not.toMatch(/[<>]|@here|#ops|:\/\/|\]\(|\.example/);
  expect(blocks.slice(0, 3).map((block) => block.text.type)).toEqual(Array(3).fill("plain_text"));
  expect(blocks[0].text.text).toContain("&lt;!channel&gt; &lt;@U1&gt; @here");
  expect(blocks[3].elements).toEqual([{ type: "mrkdwn", text: link, verbatim: true }]);
});

test.each(["&", "🚩"])("long text of %s stays within Slack's limit, cut between characters", (character) => {
  const sections = render(character.repeat(5_000), 12_000)
    .blocks.slice(0, 3)
    .map((block) => block.text.text);
  for (const section of sections) {
    expect(section.length).toBeLessThanOrEqual(3_000);
    expect(section).not.toMatch(/&(?!amp;)|\p{Cs}/u);
  }
  expect(sections[2]).toMatch(/and 11,990 more$/);
});
