import { describeBlocked } from "@/lib/engine/plan/obstacles";
import { shorten } from "@/lib/engine/words/describe-rule";
import type { ReceivedPreview } from "../backend/backend";
import { printable } from "../terminal";
import { effectLines, tally } from "./effect-lines";
import { firstLines, storedLines } from "./plan-lines";
import { allNames, count } from "./words";

const MOST_LINES = 200;
const LONGEST_LINE = 1000;
/** In characters. With the headings they stay below the 65,536 of a GitHub comment. */
const ROOM = { notice: 4000, effects: 32_000, changes: 18_000 };

/** Users' text stands only here, where nothing is markup or a mention. The fence is longer than any in the text. */
function fenced(lines: readonly string[]): string[] {
  const shown = lines.map((line) => shorten(printable(line), LONGEST_LINE));
  const longest = (shown.join("\n").match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return [`${fence}text`, ...shown, fence];
}

/** Asks for fewer and fewer lines, until they fit. */
function section(title: string, room: number, linesFor: (most: number) => string[]): string[] {
  const fits = (lines: string[]): boolean => fenced(lines).join("\n").length <= room;
  let lines = linesFor(MOST_LINES);
  if (lines.length === 0) return [];
  for (let most = MOST_LINES >> 1; most > 0 && !fits(lines); most >>= 1) lines = linesFor(most);
  const fewest = lines;
  for (let most = fewest.length >> 1; !fits(lines); most >>= 1) lines = firstLines(fewest, most);
  return [title, "", ...fenced(lines), ""];
}

function summaryOf({ changes, effects }: ReceivedPreview): string {
  if (changes.length === 0) return "Nothing to change.";
  const stored = count(changes.length, "change");
  if (!effects) return `${stored}.`;
  if (effects.length === 0) return `${stored}. Nobody gets a different answer.`;
  const environments = count(new Set(effects.map(({ environment }) => environment)).size, "environment");
  return `${stored}, with ${count(effects.length, "effect")} in ${environments}: ${tally(effects)}.`;
}

/** A dry run as a comment for a pull request. Scripts read the digest from its last line. */
export function planMarkdown(
  preview: ReceivedPreview,
  warnings: readonly string[],
  emergency = false,
): string[] {
  const { effects = [], blocked, needsApproval, needsTeams = [], digest } = preview;
  const approval = emergency
    ? "**Skips approval**, as an emergency, in:"
    : "**Needs approval.** Saving makes it a request, because it touches:";
  return [
    "### Flagyard plan",
    "",
    summaryOf(preview),
    "",
    ...section("**Blocked.** It cannot be saved while these variables are missing:", ROOM.notice, (most) =>
      firstLines(blocked.map(describeBlocked), most),
    ),
    ...(needsApproval.length > 0
      ? section(approval, ROOM.notice, () => [
          allNames(needsApproval),
          ...(needsTeams.length > 0 ? [`Teams that approve: ${allNames(needsTeams)}`] : []),
        ])
      : ["It needs no approval.", ""]),
    ...section("#### Who gets a different answer", ROOM.effects, (most) => effectLines(effects, most)),
    ...section("#### Changes", ROOM.changes, (most) => storedLines(preview, most)),
    ...section("#### Warnings", ROOM.notice, (most) => firstLines(warnings, most)),
    `Flagyard digest: \`${digest}\``,
  ];
}
