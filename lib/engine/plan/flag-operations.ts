import { type Cause, DIRECT } from "../model/changes";
import { completeDefinition } from "../model/definition";
import { FlagyardError } from "../model/errors";
import { checkKey } from "../model/keys";
import { definitionMisfit } from "../model/misfits";
import type { FlagOperation } from "../model/operations";
import type { FlagDefinition, FlagFields } from "../model/types";
import { misfitError } from "../model/values";
import type { Draft } from "./draft";
import { knownFlag } from "./state-operations";

export function applyFlagOperation(draft: Draft, operation: FlagOperation): void {
  const key = operation.flag;
  if (operation.op === "delete") {
    deleteFlag(draft, knownFlag(draft, key).key);
  } else if (operation.op === "edit") {
    forgetDeleted(draft, operation.definition.cascadesOff ?? []);
    defineAsAsked(draft, key, operation.definition, knownFlag(draft, key));
  } else {
    checkKey("flag", key);
    // A plan is a net difference, in which the new flag would keep the old one's switch and rules.
    if (draft.base.flags.has(key) && !draft.current.flags.has(key))
      throw new FlagyardError("invalid", `'${key}' cannot be deleted and created in one batch.`, {
        flag: key,
      });
    const taken = draft.current.flags.get(key);
    if (taken)
      throw new FlagyardError(
        "exists",
        `${taken.archived ? "An archived" : "A"} flag named '${key}' already exists.`,
        {
          flag: key,
        },
      );
    forgetDeleted(draft, [key, ...(operation.definition?.cascadesOff ?? [])]);
    defineAsAsked(draft, key, operation.definition ?? {});
  }
}

function defineAsAsked(draft: Draft, key: string, fields: FlagFields, known?: FlagDefinition): void {
  const definition = completeDefinition(key, fields, known);
  const misfit = definitionMisfit(definition, fields);
  if (misfit) throw misfitError(misfit);
  define(draft, definition, DIRECT);
  // Each is a change of its own, so that a review shows it and a revert brings it back.
  for (const environment of known?.type && !definition.type ? [...draft.current.values.keys()] : [])
    draft.write({ type: "value", flag: key, environment, cause: { type: "cascade", via: key } });
  const endsStudies =
    known &&
    (definition.archived || definition.kind === "entitlement") &&
    (definition.archived !== known.archived || definition.kind !== known.kind);
  for (const environment of endsStudies ? [...draft.current.values.keys()] : [])
    draft.write({ type: "study", flag: key, environment, cause: { type: "cascade", via: key } });
}

export function define(draft: Draft, definition: FlagDefinition, cause: Cause): void {
  draft.spend(definition.requires.length + definition.cascadesOff.length);
  const name = definition.category;
  if (!draft.current.categories.has(name)) {
    const category = { name, description: "", position: draft.index.nextCategoryPosition() };
    draft.write({
      type: "category",
      key: name,
      to: category,
      cause: { type: "prerequisite", via: definition.key },
    });
  }
  draft.write({ type: "definition", flag: definition.key, to: definition, cause });
}

/** Flags that still require it are refused later, when the whole batch is known. */
function deleteFlag(draft: Draft, key: string): void {
  const cause: Cause = { type: "cascade", via: key };
  for (const [environment, { overrides }] of draft.current.values)
    for (const workspace of [...(overrides.get(key)?.keys() ?? [])])
      draft.write({ type: "override", flag: key, environment, workspace, to: null, cause });
  draft.write({ type: "definition", flag: key, to: null, cause: DIRECT });
  draft.deleted.add(key);
}

/**
 * Takes deleted flags out of packs and `cascadesOff` lists, in one pass for all of them: at the end of a batch, or before
 * an operation names one of them again.
 */
export function forgetDeleted(draft: Draft, named: Iterable<string> = draft.deleted): void {
  const { deleted, current } = draft;
  if (![...named].some((key) => deleted.has(key))) return;
  function shorten(keys: readonly string[], write: (rest: string[], cause: Cause) => void): void {
    draft.spend(keys.length + 1);
    const via = keys.findLast((key) => deleted.has(key));
    if (via !== undefined)
      write(
        keys.filter((key) => !deleted.has(key)),
        { type: "cascade", via },
      );
  }
  for (const pack of current.packs.values())
    shorten(pack.flags, (flags, cause) =>
      draft.write({ type: "pack", key: pack.key, to: { ...pack, flags }, cause }),
    );
  for (const flag of current.flags.values())
    shorten(flag.cascadesOff, (cascadesOff, cause) =>
      define(draft, completeDefinition(flag.key, { cascadesOff }, flag), cause),
    );
  deleted.clear();
}
