import type { EvaluationContext, Rule } from "../model/targeting";
import type { Snapshot } from "../model/types";
import { baseValue, fromPayload, type Json, type ValueType } from "../model/values";
import { budget } from "../targeting/budget";
import { type CompiledRule, compileRule } from "../targeting/rules";
import { compileVariants, type VariantPicker } from "../targeting/variants";
import type { ChosenVariant, Evaluation } from "./evaluation";
import { type Exposure, measures } from "./exposure";

// Every answer is made ahead of time, so that a check allocates nothing.
const UNKNOWN: Evaluation = { enabled: false, reason: { type: "unknown" } };
const ARCHIVED: Evaluation = { enabled: false, reason: { type: "archived" } };
const GRANTED: Evaluation = { enabled: true, reason: { type: "granted" } };
const NOT_GRANTED: Evaluation = { enabled: false, reason: { type: "not-granted" } };
const OVERRIDE_ON: Evaluation = { enabled: true, reason: { type: "override" } };
const OVERRIDE_OFF: Evaluation = { enabled: false, reason: { type: "override" } };
const SWITCH_ON: Evaluation = { enabled: true, reason: { type: "switch" } };
const SWITCH_OFF: Evaluation = { enabled: false, reason: { type: "switch" } };
const NO_RULE_MATCHED: Evaluation = { enabled: false, reason: { type: "no-rule-matched" } };
const OVER_BUDGET: Evaluation = { enabled: false, reason: { type: "over-budget" } };

type AnsweringRule = CompiledRule & { answer: Evaluation };

/** A save leaves other flags' rules the same objects, so their regexes and lists of users are not compiled again. */
const compiled = new WeakMap<
  readonly Rule[],
  { key: string; segments: Snapshot["segments"]; rules: AnsweringRule[] }
>();

function compileRules(given: readonly Rule[], key: string, segments: Snapshot["segments"]): AnsweringRule[] {
  if (given.length === 0) return [];
  const known = compiled.get(given);
  if (known?.key === key && known.segments === segments) return known.rules;
  const rules = given.map((rule, index): AnsweringRule => {
    const { matches, pickVariant } = compileRule(rule, key, segments);
    return { matches, pickVariant, answer: { enabled: true, reason: { type: "rule", index } } };
  });
  compiled.set(given, { key, segments, rules });
  return rules;
}

/** One flag in one environment, compiled. */
export class EvaluationNode {
  /** The answer of a flag that is off whatever it requires. */
  readonly fixed: Evaluation | undefined;
  readonly requires: readonly string[];
  /** The answer of a flag that requires this one while this one is off. */
  readonly blocks: Evaluation;
  /** Its checks may be exposures. */
  readonly isStudied: boolean = false;
  /** The evaluator's scratch space, which saves it a map for each check. */
  parents: EvaluationNode[] | undefined = undefined;
  pass = 0;
  nextParent = 0;
  result: Evaluation = UNKNOWN;
  /** Its own, and those of the requirements that were reached. */
  exposures: readonly Exposure[] | undefined = undefined;

  private readonly switchedOn: boolean;
  private readonly isEntitlement: boolean;
  private readonly overrides: ReadonlyMap<string, boolean> | undefined;
  private readonly rules: readonly AnsweringRule[];
  private readonly ownVariants: VariantPicker | undefined;
  private readonly typed: { type: ValueType; off: Json | undefined; on: Json | undefined } | undefined;

  constructor(
    readonly key: string,
    snapshot: Snapshot,
    withRules: boolean,
  ) {
    const flag = snapshot.flags.get(key);
    const values = snapshot.values.get(snapshot.environment);
    const state = values?.states.get(key);
    if (!flag || !state) this.fixed = UNKNOWN;
    else if (flag.archived) this.fixed = ARCHIVED;
    else if (flag.environment !== null && flag.environment !== snapshot.environment)
      this.fixed = { enabled: false, reason: { type: "other-environment", environment: flag.environment } };
    this.requires = flag && !this.fixed ? flag.requires : [];
    this.blocks = { enabled: false, reason: { type: "requirement", flag: key } };
    this.switchedOn = state?.enabled === true;
    this.isEntitlement = flag?.kind === "entitlement";
    this.overrides = values?.overrides.get(key);
    this.typed = flag?.type && { type: flag.type, off: flag.fallback, on: baseValue(flag, state) };
    try {
      this.rules = withRules && state?.enabled ? compileRules(state.rules, key, snapshot.segments) : [];
      this.ownVariants = compileVariants(state?.variants ?? [], key);
      this.isStudied = withRules && measures(state?.study);
    } catch {
      // An SDK's check must not throw, and a 0.1.0 server passes on whatever SQL stored.
      this.rules = [{ matches: () => false, pickVariant: undefined, answer: NO_RULE_MATCHED }];
    }
  }

  /** Whether `decide` and the variant are the same for every context, and no check is an exposure. */
  isConstant(): boolean {
    if (this.isStudied) return false;
    if (this.fixed) return true;
    return !this.overrides?.size && !(this.switchedOn && (this.rules.length > 0 || this.ownVariants));
  }

  /** The answer, given that all requirements are on. */
  decide(context: EvaluationContext, workspace: string | undefined): Evaluation {
    if (this.fixed) return this.fixed;
    const override = workspace === undefined ? undefined : this.overrides?.get(workspace);
    if (this.isEntitlement) {
      if (!this.switchedOn) return SWITCH_OFF;
      return override ? GRANTED : NOT_GRANTED;
    }
    if (override !== undefined) return override ? OVERRIDE_ON : OVERRIDE_OFF;
    if (!this.switchedOn) return SWITCH_OFF;
    if (this.rules.length === 0) return SWITCH_ON;
    const { refusals } = budget;
    for (const rule of this.rules) {
      const matches = rule.matches(context);
      if (budget.refusals !== refusals) return OVER_BUDGET;
      if (matches) return rule.answer;
    }
    return NO_RULE_MATCHED;
  }

  /** Undefined for a plain flag. */
  valueFor({ enabled }: Evaluation, variant: ChosenVariant | undefined): Json | undefined {
    const { typed } = this;
    if (!typed || !enabled) return typed?.off;
    const given = fromPayload(typed.type, variant?.payload);
    return given === undefined ? typed.on : given;
  }

  variantsFor({ enabled, reason }: Evaluation): VariantPicker | undefined {
    if (!enabled) return undefined;
    return (reason.type === "rule" ? this.rules[reason.index]?.pickVariant : undefined) ?? this.ownVariants;
  }
}
