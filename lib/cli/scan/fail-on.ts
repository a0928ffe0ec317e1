import { InvalidArgumentError } from "commander";

const PROBLEMS = ["unknown", "archived", "unused"] as const;
export type Problem = (typeof PROBLEMS)[number];

export function parseFailOn(text: string): Problem[] {
  if (text === "none") return [];
  return text.split(",").map((name) => {
    const problem = PROBLEMS.find((known) => known === name.trim());
    if (!problem) throw new InvalidArgumentError(`Write none, or any of ${PROBLEMS.join(",")}.`);
    return problem;
  });
}
