import { DIRECT } from "../model/changes";
import { FlagyardError } from "../model/errors";
import type { OperationOf, StateOperation } from "../model/operations";
import { packMembers, stateOf, unknown, valuesOf } from "../model/snapshot";
import type { Flag, StateValues } from "../model/types";
import { type Json, misfitError, valueProblem } from "../model/values";
import { checkBlanks, checkRules, checkVariants } from "../targeting/check-rules";
import { normaliseRule, normaliseVariant } from "../targeting/normalise";
import type { Draft } from "./draft";
import { setSwitch } from "./set-switch";
import { advanceRollout, startRollout } from "./studies/rollout-operations";
import { startExperiment } from "./studies/start-experiment";

export function applyStateOperation(draft: Draft, operation: StateOperation): void {
  const environment = operation.environment ?? draft.base.environment;
  valuesOf(draft.current, environment);
  switch (operation.op) {
    case "set":
      setSwitch(draft, environment, liveFlag(draft, operation.flag).key, operation.enabled, DIRECT);
      break;
    case "pack":
      setPack(draft, environment, operation);
      break;
    case "override": {
      const { flag, workspace, enabled } = operation;
      // An import carries an archived flag's overrides, and anyone may clear them.
      if (enabled === null || !draft.base.flags.has(flag)) knownFlag(draft, flag);
      else liveFlag(draft, flag);
      knownWorkspace(draft, workspace);
      draft.write({ type: "override", flag, environment, workspace, to: enabled, cause: DIRECT });
      break;
    }
    case "rules": {
      const { flag, rules, variants } = operation;
      const before = stateOf(draft.current, liveFlag(draft, flag).key, environment);
      putState(draft, environment, flag, { rules, variants });
      const after = stateOf(draft.current, flag, environment);
      checkRules(flag, after.rules, before.rules);
      if (after.variants !== before.variants) checkVariants(`The variants of '${flag}'`, after.variants);
      break;
    }
    case "value": {
      const { flag, value } = operation;
      // An import or a revert may have to clear an archived flag's value.
      (value === undefined ? knownFlag : liveFlag)(draft, flag);
      putValue(draft, environment, flag, value);
      break;
    }
    case "put": {
      const { key } = knownFlag(draft, operation.flag);
      const before = stateOf(draft.current, key, environment);
      putState(draft, environment, key, operation.state);
      const { rules } = stateOf(draft.current, key, environment);
      if (operation.state.rules) checkBlanks(key, rules, before.rules);
      break;
    }
    case "confirm":
      draft.write({
        type: "confirmation",
        key: operation.envVar,
        environment,
        to: operation.confirmed,
        cause: DIRECT,
      });
      break;
    case "rollout":
      startRollout(draft, environment, liveFlag(draft, operation.flag), operation);
      break;
    case "advance":
      advanceRollout(draft, environment, operation);
      break;
    case "experiment":
      startExperiment(draft, environment, liveFlag(draft, operation.flag), operation);
      break;
    case "end-study":
      draft.write({ type: "study", flag: operation.flag, environment, cause: DIRECT });
  }
}

function setPack(
  draft: Draft,
  environment: string,
  { pack: key, enabled, workspace }: OperationOf<"pack">,
): void {
  const pack = draft.current.packs.get(key);
  if (!pack) throw unknown("pack", key);
  if (workspace !== undefined) knownWorkspace(draft, workspace);
  draft.spend(pack.flags.length);
  const cause = { type: "pack", via: key } as const;
  for (const flag of packMembers(draft.current, pack)) {
    if (workspace === undefined) {
      setSwitch(draft, environment, flag, enabled, cause);
    } else {
      const withdraws = !enabled && knownFlag(draft, flag).kind === "entitlement";
      draft.write({ type: "override", flag, environment, workspace, to: withdraws ? null : enabled, cause });
    }
  }
}

function putState(draft: Draft, environment: string, flag: string, state: Partial<StateValues>): void {
  const subject = { flag, environment, cause: DIRECT };
  if (state.enabled !== undefined) draft.write({ type: "switch", ...subject, to: state.enabled });
  if (state.rules)
    draft.write({ type: "rules", ...subject, to: state.rules.map((rule) => normaliseRule(rule, flag)) });
  if (state.variants) draft.write({ type: "variants", ...subject, to: state.variants.map(normaliseVariant) });
  if (state.source) draft.write({ type: "source", ...subject, to: state.source });
  if (state.source === "remote" && stateOf(draft.current, flag, environment).study?.kind === "rollout")
    draft.write({ type: "study", ...subject, cause: { type: "cascade", via: flag } });
  if (state.value !== undefined) putValue(draft, environment, flag, state.value);
}

/** Whether it fits the flag is checked when the whole batch is known. */
function putValue(draft: Draft, environment: string, flag: string, to: Json | undefined): void {
  const problem = to !== undefined && valueProblem("json", to);
  if (problem) throw misfitError({ flag, environment, field: "value", problem });
  draft.write({ type: "value", flag, environment, to, cause: DIRECT });
}

export function knownFlag(draft: Draft, key: string): Flag {
  const flag = draft.current.flags.get(key);
  if (!flag) throw unknown("flag", key);
  return flag;
}

function liveFlag(draft: Draft, key: string): Flag {
  const flag = knownFlag(draft, key);
  if (flag.archived)
    throw new FlagyardError("unknown_reference", `The flag '${key}' is archived. Restore it first.`, {
      flag: key,
    });
  return flag;
}

function knownWorkspace(draft: Draft, name: string): void {
  if (!draft.current.workspaces.has(name)) throw unknown("workspace", name);
}
