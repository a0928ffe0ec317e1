import { type Cause, DIRECT } from "../model/changes";
import { completeDefinition } from "../model/definition";
import { FlagyardError } from "../model/errors";
import { checkEnvironmentName, checkKey } from "../model/keys";
import type { OperationOf } from "../model/operations";
import { unknown } from "../model/snapshot";
import { checkConstraints } from "../targeting/check-rules";
import { normaliseConstraint } from "../targeting/normalise";
import { segmentDigest } from "../targeting/segment-digest";
import type { Draft } from "./draft";
import { nextPosition } from "./draft-index";
import { define, forgetDeleted } from "./flag-operations";
import { knownFlag } from "./state-operations";

export function definePack(draft: Draft, { pack: key, definition }: OperationOf<"define-pack">): void {
  forgetDeleted(draft, definition?.flags ?? []);
  const known = draft.current.packs.get(key);
  draft.spend(known?.flags.length ?? 0);
  if (!known && !definition) throw unknown("pack", key);
  checkKey("pack", key);
  const to = definition && {
    key,
    label: definition.label ?? known?.label ?? "",
    description: definition.description ?? known?.description ?? "",
    flags: [...new Set(definition.flags ?? known?.flags)],
  };
  draft.write({ type: "pack", key, to, cause: DIRECT });
}

export function defineSegment(
  draft: Draft,
  { segment: id, definition, digest }: OperationOf<"define-segment">,
): void {
  const key = String(id);
  const saved = draft.base.segments.get(key);
  if (digest !== undefined && digest !== segmentDigest(saved))
    throw new FlagyardError(
      "stale",
      `The segment '${(saved ?? definition)?.name ?? id}' changed after this edit began.`,
    );
  if (!draft.current.segments.has(key) && !definition) throw unknown("segment", id);
  const to = definition && {
    id,
    name: definition.name,
    description: definition.description,
    constraints: definition.constraints.map(normaliseConstraint),
  };
  if (to) checkConstraints(`The segment '${to.name}'`, to.constraints, saved?.constraints);
  draft.write({ type: "segment", key, to, cause: DIRECT });
}

export function defineCategory(draft: Draft, operation: OperationOf<"define-category">): void {
  const { category: name, definition, moveTo } = operation;
  const known = draft.current.categories.get(name);
  if (!known && !definition) throw unknown("category", name);
  if (!definition && moveTo !== undefined)
    for (const key of [...draft.index.byCategory.get(name)])
      define(draft, completeDefinition(key, { category: moveTo }, knownFlag(draft, key)), {
        type: "cascade",
        via: name,
      });
  const to = definition && {
    name,
    description: definition.description ?? known?.description ?? "",
    position: definition.position ?? known?.position ?? draft.index.nextCategoryPosition(),
  };
  draft.write({ type: "category", key: name, to, cause: DIRECT });
}

export function defineEnvironment(
  draft: Draft,
  { name, definition }: OperationOf<"define-environment">,
): void {
  const known = draft.current.environments.get(name);
  if (!known && !definition) throw unknown("environment", name);
  checkEnvironmentName(name);
  if (definition?.ownersApprove && definition.protected === false)
    throw new FlagyardError("invalid", `Owners can approve in '${name}' only while it is protected.`);
  const ownersApprove =
    definition?.protected !== false && (definition?.ownersApprove ?? known?.ownersApprove);
  const to = definition && {
    name,
    protected: ownersApprove || (definition.protected ?? known?.protected ?? false),
    ...(ownersApprove && { ownersApprove }),
    position: definition.position ?? known?.position ?? nextPosition(draft.current.environments.values()),
  };
  draft.write({ type: "environment", key: name, to, cause: DIRECT });
}

export function defineWorkspace(
  draft: Draft,
  { workspace, definition }: OperationOf<"define-workspace">,
): void {
  const known = draft.current.workspaces.get(workspace);
  if (!known && !definition) throw unknown("workspace", workspace);
  checkKey("workspace", workspace);
  const cause: Cause = { type: "cascade", via: workspace };
  if (!definition)
    for (const [environment, { overrides }] of draft.current.values)
      for (const flag of draft.index.overriddenIn(workspace))
        if (overrides.get(flag)?.has(workspace))
          draft.write({ type: "override", flag, environment, workspace, to: null, cause });
  const to = definition && { name: workspace, label: definition.label ?? known?.label ?? "" };
  draft.write({ type: "workspace", key: workspace, to, cause: DIRECT });
}
