import { type ScaleLinear, scaleLinear } from "d3-scale";

/** One look. It has no bounds until there is enough data for them. */
export interface DifferencePoint {
  /** In milliseconds since 1970. */
  at: number;
  difference: number;
  lower?: number;
  upper?: number;
}

type Scale = ScaleLinear<number, number>;

/** The first looks have so few units that their swings would flatten all the rest. */
const SETTLES_AFTER = 0.3;

/** Both scales give percentages of the plot, which therefore needs no measuring. */
export function chartScales(points: readonly DifferencePoint[], limit: number): { x: Scale; y: Scale } {
  const settled = points.slice(Math.floor(points.length * SETTLES_AFTER));
  const values = settled.flatMap(({ difference, lower = 0, upper = 0 }) => [difference, lower, upper]);
  const [low, high] = [Math.min(0, limit, ...values), Math.max(0, limit, ...values)];
  const margin = (high - low) * 0.15 || 0.01;
  return {
    x: scaleLinear([points[0]?.at ?? 0, points.at(-1)?.at ?? 0], [0, 100]),
    y: scaleLinear([low - margin, high + margin], [100, 0]),
  };
}
