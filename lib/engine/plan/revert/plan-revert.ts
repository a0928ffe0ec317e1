import { sameValue } from "../../model/canonical-json";
import { type Change, type ChangeOf, changesOfType, isStateChange, subjectOf } from "../../model/changes";
import { dependentsOf } from "../../model/graph";
import { remember } from "../../model/memo";
import type { Operation } from "../../model/operations";
import { stateOf } from "../../model/snapshot";
import type { Snapshot } from "../../model/types";
import { identify, read } from "../draft";
import { editedFields, undoOperations } from "./undo-operations";

/** The last change to some subject since the revision that is being reverted. */
export interface LaterChange {
  change: Change;
  revision: number;
  actor: string;
  /** It was made by a revert, and so is nobody's own decision. */
  isRevert: boolean;
}

/** A change that a revert leaves as it is, because undoing it would overwrite a later one. */
export interface RevertConflict {
  change: Change;
  reason: string;
}

/** What must exist before something else can refer to it comes first, and goes last. */
const ORDER: readonly Change["type"][] = [
  "environment",
  "category",
  "workspace",
  "segment",
  "definition",
  "pack",
];

function rank({ type, from }: Change): number {
  const index = ORDER.indexOf(type);
  if (index < 0) return ORDER.length;
  return from === null ? 2 * ORDER.length - index : index;
}

function by({ revision, actor }: LaterChange): string {
  return `in revision ${revision}, by ${actor}`;
}

/** The subjects that a change depends on, as `type/name`. */
function holdersOf(change: Change): string[] {
  if (!("environment" in change)) return change.type === "definition" ? [`definition/${change.flag}`] : [];
  return [
    `environment/${change.environment}`,
    ...("flag" in change ? [`definition/${change.flag}`] : []),
    ...(change.type === "override" ? [`workspace/${change.workspace}`] : []),
  ];
}

function exists(snapshot: Snapshot, holder: string): boolean {
  const [type, name = ""] = holder.split("/");
  return (
    type === "definition"
      ? snapshot.flags
      : type === "workspace"
        ? snapshot.workspaces
        : snapshot.environments
  ).has(name);
}

/** The operations that undo `changes`, but for those that would overwrite what came later. */
export function planRevert(
  snapshot: Snapshot,
  changes: readonly Change[],
  laterChanges: readonly LaterChange[],
): { operations: Operation[]; conflicts: RevertConflict[] } {
  const later = new Map(laterChanges.map((each) => [identify(each.change), each]));
  const decisions = laterChanges.filter(({ isRevert }) => !isRevert);
  const laterIn = new Map(
    decisions.flatMap((each) => holdersOf(each.change).map((holder) => [holder, each] as const)),
  );
  const laterValues = new Map(
    decisions
      .filter(({ change }) => change.type === "value" && change.to !== undefined)
      .map((each) => [subjectOf(each.change), each]),
  );
  const restored = new Set(
    changes.filter(({ to }) => to === null).map((change) => `${change.type}/${subjectOf(change)}`),
  );
  const switches = new Set(changesOfType(changes, "switch").map(identify));

  /** For each flag, the nearest requirement (or, going off, dependent) that was later set against it. */
  function findStranded(environment: string, enabled: boolean): Map<string, LaterChange> {
    const { flags } = snapshot;
    const neighbours = (key: string): readonly string[] =>
      enabled ? dependentsOf(flags, key) : flags.get(key)?.archived ? [] : (flags.get(key)?.requires ?? []);
    const stranded = new Map<string, LaterChange>();
    const spread = (key: string, other: LaterChange): void => {
      for (const next of neighbours(key)) if (!stranded.has(next)) stranded.set(next, other);
    };
    for (const [id, other] of later) {
      const { change } = other;
      if (change.type !== "switch" || change.environment !== environment || !flags.has(change.flag)) continue;
      const isAgainst = stateOf(snapshot, change.flag, environment).enabled !== enabled;
      if (isAgainst && !(switches.has(id) && other.isRevert)) spread(change.flag, other);
    }
    for (const [key, other] of stranded) spread(key, other);
    return stranded;
  }

  const strandedIn = new Map<string, Map<string, LaterChange>>();

  /** Undoing a switch without its later dependents, or its later requirements, would leave a flag on that reads off. */
  function strandedBy({ flag, environment, from }: ChangeOf<"switch">): string | undefined {
    const other = remember(strandedIn, `${environment}/${from}`, () => findStranded(environment, from)).get(
      flag,
    );
    if (!other) return undefined;
    return from
      ? `It requires '${subjectOf(other.change)}', which was switched off ${by(other)}.`
      : `'${subjectOf(other.change)}' requires it, and was switched on ${by(other)}.`;
  }

  /** True to undo the change, false when there is nothing to undo, and else why it cannot be undone. */
  function judge(change: Change): boolean | string {
    // Only a review of its plan starts a study, and what it has measured cannot be rewound.
    if (change.type === "study" && change.from) return false;
    const gone =
      "environment" in change ? holdersOf(change).filter((holder) => !exists(snapshot, holder)) : [];
    const wasAbsent = change.from === (change.type === "value" || change.type === "study" ? undefined : null);
    if (gone.length > 0)
      return gone.every((holder) => restored.has(holder)) || wasAbsent
        ? !wasAbsent
        : "It has been deleted since.";
    const now = read(snapshot, change);
    const fields = change.type === "definition" && now ? editedFields(change) : [];
    const isAt = (value: Change["from"]): boolean =>
      fields.length > 0
        ? fields.every((field) =>
            sameValue(Reflect.get(Object(now), field), Reflect.get(Object(value), field)),
          )
        : sameValue(now, value);
    if (isAt(change.from)) return false;
    if (change.type === "source" && change.from === "remote")
      return "Only following Unleash again makes it remote.";
    if (change.type === "study" && !isAt(change.to))
      return "It has moved on since. Roll it back, cancel it or stop it from its own page.";
    const last = later.get(identify(change));
    if (!isAt(change.to)) return last ? `It was changed ${by(last)}.` : "It has been changed since.";
    // The same value again may be a decision of its own.
    if (last && !last.isRevert && (isStateChange(change) || change.type === "override"))
      return `It was set again ${by(last)}.`;
    if (change.type === "switch") return strandedBy(change) ?? true;
    const losesType = change.type === "definition" && change.from && !change.from.type && change.to?.type;
    const valued = losesType ? laterValues.get(change.flag) : undefined;
    if (valued) return `Taking its type away would lose the value that was set ${by(valued)}.`;
    const within = change.from === null ? laterIn.get(`${change.type}/${subjectOf(change)}`) : undefined;
    return within ? `Deleting it would lose what was set ${by(within)}.` : true;
  }

  const conflicts: RevertConflict[] = [];
  const undone: Change[] = [];
  for (const change of changes) {
    const verdict = judge(change);
    if (typeof verdict === "string") conflicts.push({ change, reason: verdict });
    else if (verdict) undone.push(change);
  }
  // A category that came with a flag stays for as long as another has it.
  const leaving = new Set(
    changesOfType(undone, "definition")
      .filter(({ from, to }) => from?.category !== to?.category)
      .map(({ flag }) => flag),
  );
  const used = new Set(
    [...snapshot.flags.values()].filter(({ key }) => !leaving.has(key)).map(({ category }) => category),
  );
  const operations = undone
    .filter((change) => !(change.type === "category" && !change.from && used.has(change.key)))
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((change) => undoOperations(change, snapshot));
  return { operations, conflicts };
}
