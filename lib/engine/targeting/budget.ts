/** Reading a field this long is free, so that no ordinary answer depends on what was evaluated before it. */
export const FREE_LENGTH = 256;
/** About one character hashed or compared. */
const STEPS = 20_000_000;
/** One instruction of a regex on one character. */
export const SLOW_STEP = 20;

export const OVER_BUDGET =
  "A long field of the context was too costly to check, so flags that read it are off or have no variant.";

/** What one evaluation, of one flag or of all, may spend on long fields. Evaluations never overlap. */
class Budget {
  /** Only counts up: compare it before and after some work. */
  refusals = 0;
  private left = Infinity;

  open(): void {
    this.left = STEPS;
  }

  close(): void {
    this.left = Infinity;
  }

  affords(length: number, stepsEach = 1): boolean {
    if (length <= FREE_LENGTH) return true;
    const affordable = length * stepsEach <= this.left;
    if (affordable) this.left -= length * stepsEach;
    else this.refusals++;
    return affordable;
  }
}

export const budget = /* @__PURE__ */ new Budget();

/** The result of evaluating, with what to tell the caller if the budget ran out. */
export function withBudgetWarning<Result>(evaluate: () => Result): [Result, warning: string | undefined] {
  const { refusals } = budget;
  const result = evaluate();
  return [result, budget.refusals === refusals ? undefined : OVER_BUDGET];
}
