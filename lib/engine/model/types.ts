import type { Study } from "./studies";
import type { Rule, Segment, Variant } from "./targeting";
import type { Json, JsonSchema, ValueType } from "./values";

export const FLAG_KINDS = ["release", "experiment", "operational", "entitlement"] as const;
export type FlagKind = (typeof FLAG_KINDS)[number];

export interface FlagDefinition {
  key: string;
  label: string;
  description: string;
  category: string;
  kind: FlagKind;
  default: boolean;
  requires: readonly string[];
  cascadesOff: readonly string[];
  requiredEnvVars: readonly string[];
  dockerProfiles: readonly string[];
  hostedOnly: boolean;
  /** Kept from browsers. Absent unless true, so that a definition stored before the field existed is still the same. */
  serverOnly?: boolean;
  tags: readonly string[];
  /** The only environment in which the flag can be on, or null for all. */
  environment: string | null;
  archived: boolean;
  /** A plain switch has none of these three. */
  type?: ValueType;
  /** The value while the flag is off. A flag with a type always has one. */
  fallback?: Json;
  schema?: JsonSchema;
  /** A team's name. Absent unless set, as is `expiresAt`. Neither changes an answer. */
  owner?: string;
  /** A date, which begins in UTC, or an instant. */
  expiresAt?: string;
}

export interface FlagFields
  extends Partial<Omit<FlagDefinition, "key" | "type" | "schema" | "owner" | "expiresAt">> {
  /** Null makes the flag a plain switch again. */
  type?: ValueType | null;
  /** Null drops it. */
  schema?: JsonSchema | null;
  /** Null clears it. */
  owner?: string | null;
  /** Null clears it. */
  expiresAt?: string | null;
}

export interface Flag extends FlagDefinition {
  createdAt: string;
  updatedAt: string;
}

export type Source = "local" | "remote";

export interface StateValues {
  enabled: boolean;
  rules: readonly Rule[];
  /** Used when the flag is on and no matching rule has variants of its own. */
  variants: readonly Variant[];
  source: Source;
  /** What a typed flag gives while it is on. Absent means none: 0, "" and null are values. */
  value?: Json;
  /** The rollout or the experiment that it is under. */
  study?: Study;
}

export interface FlagState extends StateValues {
  version: number;
  updatedAt: string;
  updatedBy: string;
}

export interface Pack {
  key: string;
  label: string;
  description: string;
  flags: readonly string[];
}

export type PackState = "on" | "off" | "partial";

export interface Category {
  name: string;
  description: string;
  position: number;
}

export interface Environment {
  name: string;
  protected: boolean;
  /** The teams whose flags a batch reaches must approve it. Absent unless true, and true only while protected. */
  ownersApprove?: boolean;
  position: number;
}

export interface Workspace {
  name: string;
  label: string;
}

export interface EnvironmentValues {
  states: ReadonlyMap<string, FlagState>;
  /** By flag, then by workspace. */
  overrides: ReadonlyMap<string, ReadonlyMap<string, boolean>>;
  confirmedEnvVars: ReadonlySet<string>;
}

/** Everything needed to evaluate and to plan, at one revision. Immutable. */
export interface Snapshot {
  revision: number;
  /** Where flags are evaluated, and where operations apply unless they name another. */
  environment: string;
  hosted: boolean;
  /** Names of the variables that have a value on the server. */
  serverEnvVars: ReadonlySet<string>;
  /** In order of creation, archived ones too. */
  flags: ReadonlyMap<string, Flag>;
  packs: ReadonlyMap<string, Pack>;
  /** By id, as text. */
  segments: ReadonlyMap<string, Segment>;
  categories: ReadonlyMap<string, Category>;
  workspaces: ReadonlyMap<string, Workspace>;
  environments: ReadonlyMap<string, Environment>;
  /** By environment. A browser or an SDK holds only the one that it asked for. */
  values: ReadonlyMap<string, EnvironmentValues>;
}
