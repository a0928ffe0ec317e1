import { audiencesOf } from "../evaluate/audiences";
import type { FlagStanding } from "../evaluate/flag-standing";
import { labelOf } from "../model/definition";
import { stateOf } from "../model/snapshot";
import type { Snapshot } from "../model/types";
import { type Audience, EVERYONE, NOBODY } from "../targeting/audience";
import { rolloutOf } from "../targeting/rules";
import { describeReach } from "./describe-effect";
import { limitCause } from "./describe-limit";
import { describeAudience } from "./describe-rule";

const RULES_NAMED = 2;
const list = new Intl.ListFormat("en");

function workspaces(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "workspace" : "workspaces"}`;
}

/** "about 10% of users and everyone in the segment Beta" */
function whomRulesMatch(snapshot: Snapshot, key: string): string {
  const rules = stateOf(snapshot, key).rules.filter(
    (rule) => !rule.disabled && rolloutOf(rule, key)?.percentage !== 0,
  );
  const named = rules.slice(0, RULES_NAMED).map((rule) =>
    describeAudience(rule, snapshot.segments)
      .replace(/^100% of/, "all")
      .replace(/^\d/, "about $&")
      .replace(/^./, (first) => first.toLowerCase()),
  );
  const rest = rules.length - named.length;
  const others = `those who match ${rest === 1 ? "one more rule" : `${rest} more rules`}`;
  return list.format(rest > 0 ? [...named, others] : named);
}

function withoutOverrides(snapshot: Snapshot, key: string, standing: FlagStanding): string {
  const { reach, share, limit, heldOff } = standing;
  if (!limit) return "On for everyone";
  const label = (other: string): string => labelOf(snapshot.flags.get(other) ?? { key: other, label: "" });
  const cause = limitCause(limit, reach, label);
  if (reach === "nobody") {
    if (limit.type === "switch" && limit.via === undefined) return "Off";
    return `${heldOff ? "Switched on, but off" : "Off"} because ${cause}`;
  }
  if (limit.via === undefined) return `On for ${whomRulesMatch(snapshot, key)}`;
  const whom = share === undefined || share === 1 ? "some" : `${describeReach(reach, share)} of`;
  return `On for ${whom} users, because ${cause}`;
}

/** Who has a flag on, and why: "On for everyone", "Off because Search is off", "Off, but on for 3 workspaces". */
export function describeWho(snapshot: Snapshot, key: string, standing: FlagStanding): string {
  const { platform, workspaces: differing } = audiencesOf(snapshot, key);
  const count = (counts: (audience: Audience) => boolean): number =>
    [...differing.values()].filter((audience) => audience !== platform && counts(audience)).length;
  const on = count((audience) => audience === EVERYONE);
  const off = count((audience) => audience === NOBODY);
  const partly = count((audience) => audience !== EVERYONE && audience !== NOBODY);
  const exceptions = list.format([
    ...(on > 0 ? [`on for ${workspaces(on)}`] : []),
    ...(partly > 0 ? [`on for some users of ${workspaces(partly)}`] : []),
    ...(off > 0 ? [`off for ${workspaces(off)}`] : []),
  ]);
  if (exceptions && standing.limit?.type === "grant") return `${exceptions.replace(/^o/, "O")}, by grant`;
  const sentence = withoutOverrides(snapshot, key, standing);
  return exceptions ? `${sentence}, but ${exceptions}` : sentence;
}
