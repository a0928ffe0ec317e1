import { type Evaluator, evaluatorOf } from "../../engine/evaluate/evaluator";
import { unitFieldsOf } from "../../engine/evaluate/exposure";
import { valuesOf } from "../../engine/model/snapshot";
import type { FlagDefinition, Snapshot } from "../../engine/model/types";
import { describeReason } from "../../engine/words/describe-reason";
import { evaluatedFlags, fallbackOf, marksOf, withDetails } from "../evaluated-flags";
import type { EvaluatedFlag, EvaluationContext, Exposure, FlagValue } from "../types";
import type { FlagTable } from "./provider";

/** Evaluates in process, with the engine that the server uses. */
export class SnapshotTable implements FlagTable {
  readonly revision: number;
  readonly environment: string;
  private readonly evaluator: Evaluator;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly source: FlagValue["source"],
  ) {
    this.revision = source === "default" ? -1 : snapshot.revision;
    this.environment = snapshot.environment;
    this.evaluator = evaluatorOf(snapshot);
  }

  isEnabled(
    key: string,
    context: EvaluationContext,
    expose?: (exposures: readonly Exposure[]) => void,
  ): boolean | undefined {
    const { evaluator } = this;
    const { enabled, reason } = evaluator.evaluate(key, context);
    if (evaluator.exposures) expose?.(evaluator.exposures);
    return reason.type === "unknown" ? undefined : enabled;
  }

  get(key: string, context: EvaluationContext): FlagValue | undefined {
    const state = valuesOf(this.snapshot).states.get(key);
    if (!state) return undefined;
    const result = this.evaluator.result(key, context);
    const { source } = this;
    const version = source === "default" ? 0 : state.version;
    // Made whole at once: this is a pinned view's check, and each copy of it costs more than the evaluation.
    const plain: FlagValue = { key, enabled: result.enabled, version, source };
    if (result.value !== undefined)
      Object.assign(plain, fallbackOf(this.snapshot, key), { value: result.value });
    if (this.evaluator.exposures) plain.exposures = this.evaluator.exposures;
    return withDetails(plain, result, result.variant, result.value);
  }

  all(context: EvaluationContext): FlagValue[] {
    return evaluatedFlags(this.snapshot, context, undefined, "server").map((flag) => this.withSource(flag));
  }

  unitFields(): readonly string[] {
    return unitFieldsOf(this.snapshot);
  }

  definition(key: string): FlagDefinition | undefined {
    return this.snapshot.flags.get(key);
  }

  marks(key: string): Pick<FlagValue, "forOthers"> | undefined {
    return marksOf(this.snapshot, key);
  }

  reasons(key: string, context: EvaluationContext): string[] {
    return this.evaluator.explain(key, context).map((step) => {
      const byDefault = this.source === "default" && step.reason.type === "switch";
      const reason = byDefault
        ? `${step.enabled ? "On" : "Off"} by default`
        : describeReason(step, this.snapshot, step.flag);
      return `${step.flag}: ${reason}`;
    });
  }

  private withSource(flag: EvaluatedFlag): FlagValue {
    return { ...flag, version: this.source === "default" ? 0 : flag.version, source: this.source };
  }
}
