import { type Change, type ChangeOf, subjectOf } from "../model/changes";
import { describeFields } from "./describe-fields";
import type { Segments } from "./describe-rule";
import { studyAction, studyDetails } from "./describe-study";
import { describeDifferences, describeValue } from "./describe-value";
import { diffTargeting } from "./diff-targeting";

/** A sentence in parts, so that a screen can link the subject. */
export interface ChangeDescription {
  /** What the subject is, unless it is a flag: "Pack". */
  noun: string | null;
  subject: string;
  /** "turned off in production" */
  action: string;
  /** "because search went off" */
  cause: string | null;
  /** A line for each field of an edit. */
  details: string[];
}

const NOUNS: Partial<Record<Change["type"], string>> = {
  pack: "Pack",
  segment: "Segment",
  category: "Category",
  environment: "Environment",
  workspace: "Workspace",
  confirmation: "Variable",
};

export function changeParts(change: Change, segments?: Segments): ChangeDescription {
  const place = "environment" in change ? ` in ${change.environment}` : "";
  return {
    noun: NOUNS[change.type] ?? null,
    subject: (change.type === "segment" && (change.to ?? change.from)?.name) || subjectOf(change),
    action: actionOf(change) + place,
    cause: causeOf(change),
    details: detailsOf(change, segments),
  };
}

export function describeChange(change: Change, segments?: Segments): string {
  const { noun, subject, action, cause, details: fields } = changeParts(change, segments);
  const details = [
    ...fields,
    ...diffTargeting(change, segments).map(({ mark, text }) =>
      mark === "note" ? text : `${mark} “${text}”`,
    ),
  ];
  const sentence = [noun, subject, action, cause].filter(Boolean).join(" ");
  return `${sentence}${details.length > 0 ? `: ${details.join("; ")}` : ""}.`;
}

function onOff(value: boolean): string {
  return value ? "on" : "off";
}

function actionOf(change: Change): string {
  switch (change.type) {
    case "switch":
      return `turned ${onOff(change.to)}`;
    case "rules":
    case "variants":
      return listAction(change.type.slice(0, -1), change.from.length, change.to.length);
    case "value":
      if (change.to === undefined) return "had its value cleared";
      return change.from === undefined
        ? `was given the value ${describeValue(change.to)}`
        : "had its value changed";
    case "study":
      return studyAction(change);
    case "source":
      return change.to === "remote" ? "set to follow the remote source" : "set to be managed locally";
    case "override":
      if (change.entitlement && (change.from || change.to))
        return `${change.to ? "granted to" : "withdrawn from"} workspace ${change.workspace}`;
      return change.to === null
        ? `returned to the platform's value for workspace ${change.workspace}`
        : `overridden to ${onOff(change.to)} for workspace ${change.workspace}`;
    case "confirmation":
      return change.to ? "confirmed as set" : "no longer confirmed";
    default:
      if (!change.from) return "created";
      if (!change.to) return "deleted";
      if (change.type === "definition" && change.from.archived !== change.to.archived)
        return change.to.archived ? "archived" : "restored";
      return "edited";
  }
}

function listAction(noun: string, from: number, to: number): string {
  const count = (n: number): string => `${n || "no"} ${noun}${n === 1 ? "" : "s"}`;
  return from === to ? `had its ${count(to)} edited` : `went from ${count(from)} to ${count(to)}`;
}

function causeOf({ type, cause }: Change): string | null {
  const via = cause.via ?? "another flag";
  switch (cause.type) {
    case "direct":
      return null;
    case "pack":
      return `with the pack ${via}`;
    case "prerequisite":
      return `because ${via} ${type === "switch" ? "requires" : "needs"} it`;
    case "cascade":
      if (type === "value") return "because it no longer has a type";
      if (type === "study") return "because it can no longer have one";
      return `because ${via} ${type === "switch" ? "went off" : "was removed"}`;
  }
}

function valueDetails({ from, to }: ChangeOf<"value">): string[] {
  if (from === undefined) return [];
  return to === undefined ? [`it was ${describeValue(from)}`] : describeDifferences(from, to);
}

function detailsOf(change: Change, segments?: Segments): string[] {
  if (change.type === "value") return valueDetails(change);
  if (change.type === "study") return studyDetails(change, segments);
  if ("environment" in change) return [];
  return change.from && change.to ? describeFields(change.from, change.to) : [];
}
