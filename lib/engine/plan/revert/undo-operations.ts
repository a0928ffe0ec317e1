import { sameValue } from "../../model/canonical-json";
import { type Change, type DefinitionChange, STATE_FIELD } from "../../model/changes";
import { definitionOf, replacing } from "../../model/definition";
import type { Operation } from "../../model/operations";
import type { FlagDefinition, FlagFields, Snapshot } from "../../model/types";
import { withoutBlanks } from "../../targeting/lists";

/** The fields that an edit changed. */
export function editedFields({ from, to }: DefinitionChange): (keyof FlagDefinition)[] {
  if (!from || !to) return [];
  return (Object.keys({ ...definitionOf(from), ...definitionOf(to) }) as (keyof FlagDefinition)[]).filter(
    (field) => !sameValue(from[field], to[field]),
  );
}

function undoDefinition(change: DefinitionChange, snapshot: Snapshot): Operation[] {
  const { flag, from, to } = change;
  if (!from) return [{ op: "delete", flag }];
  if (to) {
    const earlier: FlagFields = { owner: null, expiresAt: null, ...replacing(to, from) };
    return [
      {
        op: "edit",
        flag,
        definition: Object.fromEntries(
          editedFields(change).map((field) => [field, earlier[field as keyof FlagFields]]),
        ),
      },
    ];
  }
  const { key: _key, ...definition } = definitionOf(from);
  const states = (from.states ?? []).filter(({ environment }) => snapshot.environments.has(environment));
  return [
    { op: "create", flag, definition },
    ...states.map(
      ({ environment, source: _source, ...state }): Operation => ({
        op: "put",
        flag,
        environment,
        state: { ...state, rules: state.rules.map(withoutBlanks) },
      }),
    ),
  ];
}

/** What gives a change's subject its `from` again, with no cascade: what had cascaded has changes of its own. */
export function undoOperations(change: Change, snapshot: Snapshot): Operation[] {
  switch (change.type) {
    case "definition":
      return undoDefinition(change, snapshot);
    case "override": {
      const { flag, environment, workspace, from: enabled } = change;
      return [{ op: "override", flag, environment, workspace, enabled }];
    }
    case "confirmation":
      return [{ op: "confirm", envVar: change.key, environment: change.environment, confirmed: change.from }];
    case "pack":
      return [{ op: "define-pack", pack: change.key, definition: change.from }];
    case "segment":
      return [
        {
          op: "define-segment",
          segment: Number(change.key),
          definition: change.from && withoutBlanks(change.from),
        },
      ];
    case "rules": {
      const { flag, environment, from } = change;
      return [{ op: "put", flag, environment, state: { rules: from.map(withoutBlanks) } }];
    }
    case "value": {
      const { flag, environment, from: value } = change;
      return [
        value === undefined
          ? { op: "value", flag, environment }
          : { op: "put", flag, environment, state: { value } },
      ];
    }
    case "study":
      return change.from ? [] : [{ op: "end-study", flag: change.flag, environment: change.environment }];
    case "category":
      return [{ op: "define-category", category: change.key, definition: change.from }];
    case "environment":
      return [
        {
          op: "define-environment",
          name: change.key,
          definition: change.from && {
            ...(change.to?.ownersApprove && { ownersApprove: false }),
            ...change.from,
          },
        },
      ];
    case "workspace":
      return [{ op: "define-workspace", workspace: change.key, definition: change.from }];
    default: {
      const { flag, environment, type, from } = change;
      return [{ op: "put", flag, environment, state: { [STATE_FIELD[type]]: from } }];
    }
  }
}
