import type { FlagDefinition, Snapshot } from "@/lib/engine/model/types";
import type { Ownership } from "./owner-fields";

export type FlagValues = Omit<FlagDefinition, keyof Ownership> & Ownership;

export interface FlagForm {
  snapshot: Snapshot;
  values: FlagValues;
  set: (fields: Partial<FlagValues>) => void;
}
