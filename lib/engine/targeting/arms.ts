/** Above this the arms would overlap, and the comparison ends. */
export const COMPARED_UP_TO = 50;

export type Arm = "control" | "treatment";

/** The lowest buckets against as many of the highest, so that nobody changes arm as the percentage rises. */
export function armOf(bucket: number, percent: number): Arm | undefined {
  if (percent > COMPARED_UP_TO) return undefined;
  if (bucket <= percent) return "treatment";
  return bucket > 100 - percent ? "control" : undefined;
}
