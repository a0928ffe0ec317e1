import { DIRECT } from "../../model/changes";
import { FlagyardError } from "../../model/errors";
import { ancestorsOf } from "../../model/graph";
import { LIMITS, tooMany } from "../../model/limits";
import type { OperationOf } from "../../model/operations";
import { followsUnleash } from "../../model/remote";
import { stateOf } from "../../model/snapshot";
import type { RolloutStudy } from "../../model/studies";
import type { Flag } from "../../model/types";
import { checkConstraints } from "../../targeting/check-rules";
import { gateImplies, gateOf } from "../../targeting/gate";
import { normaliseConstraint } from "../../targeting/normalise";
import {
  isReplacedBy,
  percentOf,
  rolloutRule,
  rolloutRuleIndex,
  stageRule,
} from "../../targeting/rollout-rule";
import type { Draft } from "../draft";
import { setSwitch } from "../set-switch";
import {
  cannotStart,
  completeMetrics,
  metricsProblem,
  refuseSecondStudy,
  stagesProblem,
} from "./check-study";

function problemOf(flag: Flag, environment: string, study: RolloutStudy): string | undefined {
  if (flag.kind === "entitlement")
    return "it is an entitlement, which is granted to workspaces and has no percentage";
  if ((flag.environment ?? environment) !== environment) return `it can be on only in ${flag.environment}`;
  if (study.stickiness === "random")
    return "with the stickiness 'random', nobody would keep their answer. Use a field such as userId or workspace";
  return stagesProblem(study.stages) ?? metricsProblem(study.metrics);
}

export function startRollout(
  draft: Draft,
  environment: string,
  definition: Flag,
  operation: OperationOf<"rollout">,
): void {
  const {
    flag,
    stages,
    metrics = [],
    stickiness = "userId",
    groupId = flag,
    constraints = [],
    segments = [],
  } = operation;
  const { rules, source } = stateOf(draft.current, flag, environment);
  if (source === "remote") throw followsUnleash(flag);
  refuseSecondStudy(draft.current, flag, environment);
  const study: RolloutStudy = {
    kind: "rollout",
    stage: 0,
    stages,
    metrics: completeMetrics(metrics, "higher"),
    stickiness,
    groupId,
    constraints: constraints.map(normaliseConstraint),
    segments: [...new Set(segments)],
  };
  const problem = problemOf(definition, environment, study);
  if (problem) throw cannotStart(flag, "A rollout", problem);
  checkConstraints(`The audience of the rollout of '${flag}'`, study.constraints);

  const audience = gateOf([rolloutRule(study, 100)], flag, draft.current.segments);
  const isInFull =
    audience.clauses.length > 0 && gateImplies(audience, gateOf(rules, flag, draft.current.segments));
  if (isInFull && isSwitchedOn(draft, environment, flag))
    throw cannotStart(
      flag,
      "A rollout",
      "its whole audience has the flag already. Switch it off, or narrow its rules, first",
    );

  const place = rules.findIndex((rule) => isReplacedBy(study, rule));
  const others = rules.filter((rule) => !isReplacedBy(study, rule));
  if (others.length >= LIMITS.rulesPerFlag) throw tooMany("A flag", LIMITS.rulesPerFlag, "rules");
  const { title, variants } = rules[place] ?? {};
  const own = {
    ...rolloutRule(study, percentOf(study)),
    ...(title && { title }),
    ...(variants && { variants }),
  };
  const subject = { flag, environment, cause: DIRECT };
  draft.write({ type: "study", ...subject, to: study });
  draft.write({ type: "rules", ...subject, to: others.toSpliced(place < 0 ? others.length : place, 0, own) });
  setSwitch(draft, environment, flag, true, DIRECT);
}

function isSwitchedOn(draft: Draft, environment: string, flag: string): boolean {
  const { current } = draft;
  const needed = [flag, ...ancestorsOf(current.flags, flag)];
  draft.spend(needed.length);
  return needed.every((key) => current.values.get(environment)?.states.get(key)?.enabled);
}

export function advanceRollout(
  draft: Draft,
  environment: string,
  { flag, percent }: OperationOf<"advance">,
): void {
  const { rules, study } = stateOf(draft.current, flag, environment);
  const stale = (problem: string): Error =>
    new FlagyardError("stale", `The rollout of '${flag}' in ${environment} ${problem}.`, { flag });
  if (study?.kind !== "rollout") throw stale("has ended, or never began");
  const next = study.stages[study.stage + 1]?.percent;
  if (percent !== next)
    throw stale(
      `is at ${percentOf(study)}%, and ${next === undefined ? "that is its last stage" : `its next stage is ${next}%`}`,
    );
  const place = rolloutRuleIndex({ rules, study });
  const rule = rules[place];
  if (!rule)
    throw stale("cannot go on, because its rule was changed. Put the rule back, or cancel the rollout");
  const subject = { flag, environment, cause: DIRECT };
  const ends = next === undefined || next === 100;
  draft.write({ type: "study", ...subject, to: ends ? undefined : { ...study, stage: study.stage + 1 } });
  if (next === undefined) return;
  const raised = {
    ...rule,
    parameters: { ...rule.parameters, ...stageRule(study, next).parameters },
    name: "flexibleRollout",
  };
  draft.write({ type: "rules", ...subject, to: rules.with(place, raised) });
}
