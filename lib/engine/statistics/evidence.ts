// Beta-binomial mixtures. By chance alone each reaches 1/α with a probability of at most α, however often one looks.

/**
 * That more units are affected in one arm than in another of equal size: 2^(k+m) · B(k+1, m+1) · 2·P(Beta(k+1, m+1) > ½).
 * For whole numbers this is a sum of binomial terms, each a simple multiple of the last.
 */
export function evidenceOfMore(more: number, fewer: number): number {
  let term = 1 / (fewer + 1);
  let sum = term;
  for (let count = more; count > 0 && term > sum * Number.EPSILON; count--) {
    term *= count / (more + fewer + 2 - count);
    sum += term;
  }
  return sum;
}

const PRIOR = 50;
/** The evidence at which arms count as unequal. */
export const IMBALANCE_SHOWS_AT = 1_000;

/** Stirling's series, less its constant. From 50 on it is exact to a double's precision. */
function logGamma(x: number): number {
  if (x < 50) return logGamma(x + 1) - Math.log(x);
  return (x - 0.5) * Math.log(x) - x + 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
}

/**
 * That units do not fall into arms by their weights, which add up to 1: a Dirichlet mixture around those.
 * For two equal arms it is 2^(a+b) · B(50+a, 50+b) / B(50, 50).
 */
export function evidenceOfImbalance(arms: readonly { units: number; weight: number }[]): number {
  const expected = arms.filter(({ weight }) => weight > 0);
  if (arms.some(({ units, weight }) => units > 0 && weight === 0)) return Number.POSITIVE_INFINITY;
  if (expected.length === 0) return 1;
  const prior = PRIOR * expected.length;
  const total = expected.reduce((sum, { units }) => sum + units, 0);
  return Math.exp(
    expected.reduce(
      (sum, { units, weight }) =>
        sum + logGamma(prior * weight + units) - logGamma(prior * weight) - units * Math.log(weight),
      logGamma(prior) - logGamma(prior + total),
    ),
  );
}

export function halves(...sizes: [number, number]): { units: number; weight: number }[] {
  return sizes.map((units) => ({ units, weight: 0.5 }));
}
