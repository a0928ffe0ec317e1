import type { ReactNode } from "react";
import type { Key } from "../types";
import { useFlagValues } from "./hooks";

interface Conditions {
  /** One flag, or a list that must all be on. */
  flag?: Key | readonly Key[];
  /** At least one must be on. */
  anyOf?: readonly Key[];
}

export type GateProps = Conditions &
  (Required<Pick<Conditions, "flag">> | Required<Pick<Conditions, "anyOf">>) & {
    /** Inverts the whole condition. */
    not?: boolean;
    fallback?: ReactNode;
    children?: ReactNode;
  };

export function Gate({ flag, anyOf, not = false, fallback = null, children }: GateProps): ReactNode {
  const met = useFlagValues((values) => {
    const isOn = (key: Key): boolean => values.get(key)?.enabled ?? false;
    // A key that is undefined by mistake must not open the gate.
    if (flag === undefined && !anyOf) return false;
    return [flag ?? []].flat().every(isOn) && (anyOf?.some(isOn) ?? true);
  });
  return met === not ? fallback : children;
}
