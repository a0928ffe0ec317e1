import type { Payload, Variant } from "@/lib/engine/model/targeting";
import type { FlagDefinition, StateValues } from "@/lib/engine/model/types";
import { toPayload, type ValueType, valueWhileOn } from "@/lib/engine/model/values";

/** Carries the value of a typed flag that has no variants: Unleash's SDKs know no other way to get one. */
export const VALUE_VARIANT: Variant = { name: "value", weight: 1000 };

/** Written anew, so that each payload has the flag's type and one spelling. */
export function payloadFor(
  type: ValueType,
  flag: FlagDefinition,
  state: StateValues | undefined,
  variant: Pick<Variant, "payload"> | undefined,
): Payload {
  return toPayload(type, valueWhileOn(type, flag, state, variant));
}
