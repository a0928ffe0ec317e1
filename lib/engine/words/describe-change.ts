import { type Change, type ChangeOf, isAskedFor, subjectOf } from "../model/changes";
import { actionOf, isByField } from "./change-action";
import { describeFields } from "./describe-fields";
import { studyDetails } from "./describe-study";
import { describeDifferences, describeValue } from "./describe-value";
import { diffTargeting } from "./diff-targeting";
import { capitalise, inTense, type Tense, type Wording } from "./tense";

/** A sentence in parts, so that a screen can link the subject. */
export interface ChangeDescription {
  /** "Turn off" */
  before: string;
  subject: string;
  /** "in production" */
  after: string;
  /** "because search goes off" */
  cause: string | null;
  /** A line for each field of an edit. */
  details: string[];
}

const words = (...parts: (string | null | undefined | false)[]): string => parts.filter(Boolean).join(" ");

export function changeParts(change: Change, wording: Wording): ChangeDescription {
  const [before, after] = actionOf(change);
  return {
    before: capitalise(inTense(before, wording.tense)),
    subject: nameOf(change, wording),
    after: words(after, "environment" in change && `in ${change.environment}`),
    cause: causeOf(change, wording),
    details: detailsOf(change, wording),
  };
}

/** Without its details or a full stop. */
export function headlineOf({ before, subject, after, cause }: ChangeDescription): string {
  return words(before, subject, after, cause);
}

export function describeChange(change: Change, wording: Wording): string {
  const parts = changeParts(change, wording);
  const marks = wording.tense === "done" ? DONE_MARKS : PLANNED_MARKS;
  const details = [
    ...parts.details,
    ...diffTargeting(change, wording.segments).map(({ mark, text }) =>
      mark === "note" ? text : `${marks[mark]} “${text}”`,
    ),
  ];
  return `${headlineOf(parts)}${details.length > 0 ? `: ${details.join("; ")}` : ""}.`;
}

const PLANNED_MARKS = { added: "add", removed: "remove", kept: "keep" };
const DONE_MARKS = { added: "added", removed: "removed", kept: "kept" };

/** The first change that was asked for, to stand for all of them. "Edit" says little, so a lone field is named. */
export function describeMainChange(changes: readonly Change[], wording: Wording): string {
  const main = changes.find(({ cause }) => isAskedFor(cause)) ?? changes[0];
  if (!main) return "";
  const { details, ...parts } = changeParts(main, wording);
  const field = !("environment" in main) && details.length === 1 ? `: ${details[0]}` : "";
  return words(parts.before, parts.subject, parts.after) + field;
}

function nameOf(change: Change, { labelOf }: Wording): string {
  const key = subjectOf(change);
  if (change.type === "segment") return (change.to ?? change.from)?.name || key;
  if (!labelOf) return key;
  if (change.type === "definition" || change.type === "pack") return (change.to ?? change.from)?.label || key;
  return "flag" in change ? labelOf(key) : key;
}

function causeOf({ type, cause }: Change, { tense, labelOf = (key) => key }: Wording): string | null {
  const via = cause.via === undefined ? "another flag" : labelOf(cause.via);
  const done = tense === "done";
  switch (cause.type) {
    case "direct":
      return null;
    case "pack":
      return `with the pack ${cause.via}`;
    case "prerequisite":
      return `because ${via} ${done ? "required" : "requires"} it`;
    case "cascade":
      if (type === "value") return `because it ${done ? "lost" : "loses"} its type`;
      if (type === "study") return `because the flag ${done ? "could" : "can"} no longer have one`;
      if (type === "switch") return `because ${via} ${done ? "went" : "goes"} off`;
      return `because ${via} ${done ? "was" : "is being"} removed`;
  }
}

function valueDetails(change: ChangeOf<"value">, tense: Tense): string[] {
  const { from, to } = change;
  if (from !== undefined && to === undefined)
    return [tense === "done" ? `it was ${describeValue(from)}` : `it is ${describeValue(from)} now`];
  return isByField(change) ? describeDifferences(from, to) : [];
}

function detailsOf(change: Change, wording: Wording): string[] {
  if (change.type === "value") return valueDetails(change, wording.tense);
  if (change.type === "study") return studyDetails(change, wording.segments);
  if ("environment" in change) return [];
  return change.from && change.to ? describeFields(change.from, change.to, wording) : [];
}
