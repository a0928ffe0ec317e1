import type { Evaluation } from "@/lib/engine/evaluate/evaluation";
import { isListed } from "@/lib/engine/model/definition";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { EvaluationContext } from "@/lib/engine/model/targeting";
import type { Snapshot } from "@/lib/engine/model/types";
import { valueWhileOn } from "@/lib/engine/model/values";
import type { Entry } from "../evaluated-list";

/** A switched-off flag is STATIC, since a provider may answer DISABLED with the caller's default, which may be true. */
function reasonOf(snapshot: Snapshot, key: string, { reason }: Evaluation, hasVariant: boolean): string {
  const rule = reason.type === "rule" ? stateOf(snapshot, key).rules[reason.index] : undefined;
  // A rule's own value is stored as its only variant, and splits nobody.
  const isRuleValue = snapshot.flags.get(key)?.type !== undefined && rule?.variants?.length === 1;
  if (hasVariant && !isRuleValue) return "SPLIT";
  if (reason.type === "switch" || reason.type === "other-environment") return "STATIC";
  if (reason.type === "over-budget") return "UNKNOWN";
  const percentage = Number(rule?.parameters?.rollout ?? rule?.parameters?.percentage ?? 100);
  return percentage < 100 ? "SPLIT" : "TARGETING_MATCH";
}

/** Without a `type` the value is a boolean, because a flag's type must not change when it gains variants. */
export const ofrepEntry: Entry = (snapshot, key, evaluation, variant) => {
  const flag = snapshot.flags.get(key);
  const { enabled } = evaluation;
  if (!flag || !(enabled || isListed(flag, snapshot.hosted))) return undefined;
  const payload = variant?.payload;
  const entry = {
    key,
    value: enabled,
    reason: reasonOf(snapshot, key, evaluation, variant !== undefined),
    variant: variant?.name ?? (enabled ? "on" : "off"),
    ...(payload && { metadata: { payloadType: payload.type, payload: payload.value } }),
  };
  if (!flag.type) return entry;
  const value = enabled ? valueWhileOn(flag.type, flag, stateOf(snapshot, key), variant) : flag.fallback;
  return { ...entry, value, metadata: { enabled } };
};

export function toContext({ targetingKey, ...fields }: EvaluationContext = {}): EvaluationContext {
  return targetingKey ? Object.assign(fields, { userId: targetingKey as string }) : fields;
}
