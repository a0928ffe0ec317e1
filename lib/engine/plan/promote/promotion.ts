import { changesOfType } from "../../model/changes";
import { dependentsOf, reach } from "../../model/graph";
import type { OperationOf } from "../../model/operations";
import { stateOf, valuesOf } from "../../model/snapshot";
import type { Snapshot } from "../../model/types";
import type { Plan } from "../plan";
import type { FlagComparison } from "./compare-environments";

export type Promotion = OperationOf<"set" | "rules" | "value">;

export interface PromotionWarning {
  flag: string;
  message: string;
}

/** What makes the target like the source in the differences that `chosen` names. */
export function promotionOperations(to: Snapshot, chosen: readonly FlagComparison[]): Promotion[] {
  const switches = chosen.filter(({ differences }) => differences.includes("switch"));
  const off = switches.filter(({ source }) => !source.enabled).map(({ flag }) => flag);
  // Turning one of these on would turn its requirement back on, and off is the safer of the two.
  const heldOff = reach(off, (key) => dependentsOf(to.flags, key));
  const on = switches.filter(({ flag }) => !heldOff.has(flag)).map(({ flag }) => flag);
  return [
    ...chosen
      .filter(({ differences }) => differences.includes("rules"))
      .map(
        ({ flag, source: { rules, variants }, target: { version } }): Promotion => ({
          op: "rules",
          flag,
          rules,
          variants,
          version,
        }),
      ),
    ...chosen
      .filter(({ differences }) => differences.includes("value"))
      .map(
        ({ flag, source: { value }, target: { version } }): Promotion => ({
          op: "value",
          flag,
          value,
          version,
        }),
      ),
    // Off first, so that no `cascadesOff` takes back what is turned on.
    ...off.map((flag): Promotion => ({ op: "set", flag, enabled: false })),
    ...on.map((flag): Promotion => ({ op: "set", flag, enabled: true })),
  ];
}

/** Where the planned promotion would not give what the source has. */
export function promotionWarnings(
  from: Snapshot,
  chosen: readonly FlagComparison[],
  { changes, blocked, next }: Plan,
): PromotionWarning[] {
  const isOn = (flag: string): boolean => stateOf(next, flag).enabled;
  const undone = chosen
    .filter(
      ({ flag, source, differences }) => differences.includes("switch") && isOn(flag) !== source.enabled,
    )
    .map(({ flag }) => ({ flag, message: "stays off, because a flag that it requires is turned off." }));
  const switches = changesOfType(changes, "switch");
  const { states } = valuesOf(from);
  const widened = switches
    .filter(({ flag, to }) => to && states.get(flag)?.rules.length && !stateOf(next, flag).rules.length)
    .map(({ flag }) => ({
      flag,
      message: `turns on for everyone, without its rules from ${from.environment}.`,
    }));
  const dragged = switches.flatMap(({ flag, to, cause }) => {
    const follows = cause.type === "cascade" || cause.type === "prerequisite";
    if (!follows || states.get(flag)?.enabled !== !to) return [];
    const [becomes, is] = to ? ["on", "off"] : ["off", "on"];
    return {
      flag,
      message: `turns ${becomes} with ${cause.via}, though it is ${is} in ${from.environment}.`,
    };
  });
  const lacking = blocked.map(({ flag, missingEnvVars }) => ({
    flag,
    message: `cannot turn on without ${missingEnvVars.join(", ")}.`,
  }));
  const unwatched = chosen.flatMap(({ flag, source: { study }, differences }) =>
    study && differences.includes("rules")
      ? { flag, message: `gets its rules as they stand, without its ${study.kind} in ${from.environment}.` }
      : [],
  );
  return [...undone, ...widened, ...unwatched, ...dragged, ...lacking];
}
