import { resolveInOrder } from "../model/graph";
import { memo } from "../model/memo";
import type { EvaluationContext } from "../model/targeting";
import type { Snapshot } from "../model/types";
import type { Json } from "../model/values";
import { budget, FREE_LENGTH } from "../targeting/budget";
import { asText } from "../targeting/context";
import { expectToHash } from "../targeting/murmur";
import type { ChosenVariant, Evaluation, FlagResult } from "./evaluation";
import { EvaluationNode } from "./evaluation-node";
import { type Exposure, exposureOf } from "./exposure";

const NOBODY: EvaluationContext = {};
const UNKNOWN: Evaluation = { enabled: false, reason: { type: "unknown" } };

/** Some of one evaluator's flags, made ready to be evaluated together many times. */
export type Selection = readonly EvaluationNode[];

/** Evaluates one snapshot, compiling each flag when it is first asked for. Never throws. */
export class Evaluator {
  /** What the last `evaluate` exposed its context to, through the flag itself or a requirement. */
  exposures: readonly Exposure[] | undefined = undefined;
  private readonly nodes = new Map<string, EvaluationNode>();
  private readonly constants = new Map<string, Evaluation | null>();
  private live: Selection | undefined;
  private pass = 0;

  constructor(
    readonly snapshot: Snapshot,
    private readonly withRules: boolean,
  ) {}

  isEnabled(key: string, context: EvaluationContext = NOBODY): boolean {
    return this.evaluate(key, context).enabled;
  }

  evaluate(key: string, context: EvaluationContext = NOBODY): Evaluation {
    const node = this.find(key);
    if (!node) {
      this.exposures = undefined;
      return UNKNOWN;
    }
    this.pass++;
    const workspace = workspaceOf(context);
    budget.open();
    const evaluation = this.resolve(node, context, workspace);
    budget.close();
    this.exposures = node.exposures;
    return evaluation;
  }

  /** The evaluation with its variant and its value. */
  result(key: string, context: EvaluationContext = NOBODY): FlagResult {
    return this.withVariant(key, this.evaluate(key, context), context);
  }

  /** Undefined for a flag that is unknown or has no type. */
  value(key: string, context: EvaluationContext = NOBODY): Json | undefined {
    return this.result(key, context).value;
  }

  /** The flag, then the requirement that holds it off, and so on to the root cause. */
  explain(key: string, context: EvaluationContext = NOBODY): FlagResult[] {
    const chain = [this.result(key, context)];
    const seen = new Set([key]);
    for (const { reason } of chain) {
      if (reason.type !== "requirement" || seen.has(reason.flag)) break;
      seen.add(reason.flag);
      chain.push({ flag: reason.flag, ...(this.nodes.get(reason.flag)?.result ?? UNKNOWN) });
    }
    return chain;
  }

  /** The value that goes with an evaluation of the flag. */
  valueFor(key: string, evaluation: Evaluation, variant: ChosenVariant | undefined): Json | undefined {
    return this.find(key)?.valueFor(evaluation, variant);
  }

  /** What every context gets, with no variant and no exposure. Null where that may depend on who asks. */
  constantAnswer(start: string): Evaluation | null {
    const requirementsOf = (key: string): readonly string[] => this.compile(key).requires;
    return resolveInOrder(this.constants, start, requirementsOf, (key) => {
      const node = this.compile(key);
      if (!node.isConstant()) return null;
      for (const parent of node.requires) {
        const answer = this.constants.get(parent);
        if (!answer?.enabled) return answer ? this.compile(parent).blocks : null;
      }
      return node.decide(NOBODY, undefined);
    });
  }

  /** Leaves out archived and unknown flags. */
  select(keys: Iterable<string>): Selection {
    return [...keys]
      .filter((key) => this.snapshot.flags.get(key)?.archived === false)
      .map((key) => this.compile(key));
  }

  /** A selection, or else every unarchived flag, in one pass. `visit` must not call this evaluator. */
  forEach(
    context: EvaluationContext,
    visit: (
      key: string,
      evaluation: Evaluation,
      variant: ChosenVariant | undefined,
      index: number,
      value: Json | undefined,
      exposures: readonly Exposure[] | undefined,
    ) => void,
    selection?: Selection,
  ): void {
    if (!selection) this.live ??= this.select(this.snapshot.flags.keys());
    const workspace = workspaceOf(context);
    this.pass++;
    let index = 0;
    const id = context.userId || context.sessionId;
    if (typeof id === "string" && id.length <= FREE_LENGTH) expectToHash(id);
    budget.open();
    for (const node of selection ?? this.live ?? []) {
      const evaluation = this.resolve(node, context, workspace);
      const variant = node.variantsFor(evaluation)?.(context);
      visit(node.key, evaluation, variant, index++, node.valueFor(evaluation, variant), node.exposures);
    }
    expectToHash(undefined);
    budget.close();
  }

  all(context: EvaluationContext = NOBODY): FlagResult[] {
    const results: FlagResult[] = [];
    this.forEach(context, (key, evaluation, variant, _index, value) =>
      results.push(toResult(key, evaluation, variant, value)),
    );
    return results;
  }

  private withVariant(key: string, evaluation: Evaluation, context: EvaluationContext): FlagResult {
    const node = this.nodes.get(key);
    const variant = node?.variantsFor(evaluation)?.(context);
    return toResult(key, evaluation, variant, node?.valueFor(evaluation, variant));
  }

  /** Unknown keys get no node: callers choose them, so there is no end to them. */
  private find(key: string): EvaluationNode | undefined {
    return this.nodes.get(key) ?? (this.snapshot.flags.has(key) ? this.compile(key) : undefined);
  }

  private compile(key: string): EvaluationNode {
    const node = this.nodes.get(key) ?? new EvaluationNode(key, this.snapshot, this.withRules);
    this.nodes.set(key, node);
    return node;
  }

  private resolve(
    root: EvaluationNode,
    context: EvaluationContext,
    workspace: string | undefined,
  ): Evaluation {
    if (root.pass === this.pass) return root.result;
    if (root.requires.length === 0) {
      root.pass = this.pass;
      root.result = root.decide(context, workspace);
      if (root.isStudied) root.exposures = this.ownExposure(root, context);
      return root.result;
    }
    const stack = [this.enter(root)];
    for (let node = stack.at(-1); node; node = stack.at(-1)) {
      node.parents ??= node.requires.map((key) => this.compile(key));
      const parent = node.parents[node.nextParent];
      if (parent && parent.pass !== this.pass) {
        stack.push(this.enter(parent));
        continue;
      }
      if (parent?.exposures) addExposures(node, parent.exposures);
      if (parent?.result.enabled) {
        node.nextParent++;
      } else {
        node.result = parent ? parent.blocks : node.decide(context, workspace);
        if (node.isStudied) addExposures(node, this.ownExposure(node, context));
        stack.pop();
      }
    }
    return root.result;
  }

  private ownExposure(node: EvaluationNode, context: EvaluationContext): Exposure[] | undefined {
    const exposure = exposureOf(this.snapshot, node.key, context, node.result);
    return exposure && [exposure];
  }

  /** A node reads off until it is decided, so even a cycle typed into the database ends, as off. */
  private enter(node: EvaluationNode): EvaluationNode {
    node.pass = this.pass;
    node.nextParent = 0;
    node.result = UNKNOWN;
    node.exposures = undefined;
    return node;
  }
}

function addExposures(node: EvaluationNode, more: readonly Exposure[] | undefined): void {
  if (more) node.exposures = node.exposures ? [...new Set([...node.exposures, ...more])] : more;
}

function workspaceOf(context: EvaluationContext): string | undefined {
  return asText(context.workspace ?? context.properties?.workspace) ?? undefined;
}

/** Leaves a variant's weights and lists of users behind, since a result may go to a browser. */
function toResult(
  flag: string,
  { enabled, reason }: Evaluation,
  variant: ChosenVariant | undefined,
  value: Json | undefined,
): FlagResult {
  const result: FlagResult = { flag, enabled, reason };
  if (variant) {
    const { name, payload } = variant;
    result.variant = payload ? { name, payload } : { name };
  }
  if (value !== undefined) result.value = value;
  return result;
}

export const evaluatorOf = memo((snapshot: Snapshot) => new Evaluator(snapshot, true));

/** Takes every rule as matching: whether a flag can reach anyone, and if not, why. */
export const reachEvaluator = memo((snapshot: Snapshot) => new Evaluator(snapshot, false));
