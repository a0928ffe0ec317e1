import { definitionOf } from "@/lib/engine/model/definition";
import type { Operation } from "@/lib/engine/model/operations";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Rule } from "@/lib/engine/model/targeting";
import type { Flag, Snapshot } from "@/lib/engine/model/types";

/** A percentage that the flag draws by its own key is drawn by the clone's. A group that was named is shared. */
function regrouped(rule: Rule, from: string, to: string): Rule {
  return rule.parameters?.groupId === from
    ? { ...rule, parameters: { ...rule.parameters, groupId: to } }
    : rule;
}

/** Creates a copy that is off, with the rules, variants and value that the flag has in each of `sources`. */
export function cloneOperations(
  flag: Flag,
  { key, label }: { key: string; label: string },
  flags: Snapshot["flags"],
  sources: readonly Snapshot[],
): Operation[] {
  const { key: _key, expiresAt: _expiresAt, ...definition } = definitionOf(flag);
  const cascadesOff = flag.cascadesOff.filter((target) => flags.get(target)?.archived === false);
  const operations: Operation[] = [
    {
      op: "create",
      flag: key,
      definition: { ...definition, label, cascadesOff, default: false, archived: false },
    },
  ];
  for (const source of sources.filter((each) => each.flags.has(flag.key))) {
    const { rules, variants, value } = stateOf(source, flag.key);
    const subject = { flag: key, environment: source.environment };
    if (rules.length + variants.length > 0)
      operations.push({
        op: "rules",
        ...subject,
        rules: rules.map((rule) => regrouped(rule, flag.key, key)),
        variants,
      });
    if (value !== undefined) operations.push({ op: "value", ...subject, value });
  }
  return operations;
}
