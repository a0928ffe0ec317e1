import type { Change } from "@/lib/engine/model/changes";
import { append } from "@/lib/engine/model/memo";
import { describeChange } from "@/lib/engine/words/describe-change";
import { describeNewFlag } from "@/lib/engine/words/describe-new-flag";
import type { ReceivedPreview } from "../backend/backend";
import { effectLines } from "./effect-lines";
import { onOff, someNames } from "./words";

/** For each environment's effects, and for each list that follows them. */
const MOST_LINES = 100;

export function firstLines(lines: readonly string[], most: number): string[] {
  const rest = lines.length - most;
  return rest > 0 ? [...lines.slice(0, most), `… and ${rest.toLocaleString("en")} more`] : [...lines];
}

function changeLine(change: Change): string {
  const isThing = !("environment" in change);
  const mark = isThing && !change.from ? "+" : isThing && !change.to ? "-" : "~";
  const created = change.type === "definition" && !change.from ? change.to : undefined;
  return [`${mark} ${describeChange(change, { tense: "planned" })}`, created && describeNewFlag(created)]
    .filter(Boolean)
    .join(" ");
}

/** Switches that the trees have shown share a line. One without an effect is named nowhere else. */
export function storedLines({ changes, effects, kept, profiles }: ReceivedPreview, most: number): string[] {
  const reached = new Set(effects?.map(({ environment, flag }) => `${environment}/${flag}`));
  const switched = new Map<string, string[]>();
  const silent: string[] = [];
  const others: string[] = [];
  for (const change of changes)
    if (change.type !== "switch") others.push(changeLine(change));
    else if (reached.has(`${change.environment}/${change.flag}`))
      append(switched, `${onOff(change.to)} in ${change.environment}`, change.flag);
    else silent.push(changeLine(change) + (effects ? " No answer changes." : ""));
  // Thousands of new flags must not hide one deletion.
  if (others.length > most) others.sort((a, b) => Number(a.startsWith("+")) - Number(b.startsWith("+")));
  const overridden = kept.map(
    ({ flag, enabled, workspaces }) =>
      `${flag} stays ${onOff(enabled)} by override for ${someNames(workspaces)}.`,
  );
  return [
    ...firstLines(others, most),
    ...[...switched].map(([how, flags]) => `~ Turn ${how}: ${someNames(flags)}.`),
    ...firstLines(silent, most),
    ...firstLines(overridden, most),
    ...(profiles.start.length > 0 ? [`Docker profiles to start: ${profiles.start.join(", ")}.`] : []),
    ...(profiles.stop.length > 0 ? [`Docker profiles no longer needed: ${profiles.stop.join(", ")}.`] : []),
  ];
}

/** Who gets another answer, and then what is stored. */
export function planLines(preview: ReceivedPreview, full = false): string[] {
  const { effects, changes } = preview;
  if (changes.length === 0) return [];
  const most = full ? Number.POSITIVE_INFINITY : MOST_LINES;
  const lines = [
    ...(effects?.length === 0 ? ["Nobody gets a different answer."] : effectLines(effects ?? [], most)),
    "Changes:",
    ...storedLines(preview, most).map((line) => `  ${line}`),
  ];
  const isCut = lines.some((line) => /^[ └─]*… and /.test(line));
  return isCut ? [...lines, "This plan is shortened. --full prints all of it."] : lines;
}
