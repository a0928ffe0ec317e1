import {
  CATALOGUE_FIELD,
  type Change,
  type ChangeOf,
  type DefinitionChange,
  type Revision,
  STATE_FIELD,
  type Stamp,
  type StateChange,
} from "./changes";
import { definitionOf, initialValues } from "./definition";
import type { EnvironmentValues, FlagDefinition, FlagState, Snapshot } from "./types";

/** Applies changes to a snapshot, copying only the maps that they touch. */
export class WorkingCopy {
  /** Changes in place until the last `apply`. */
  readonly snapshot: Snapshot;
  private readonly owned = new Set<object>();

  constructor(
    base: Snapshot,
    private readonly stamp: Stamp,
  ) {
    this.snapshot = { ...base };
  }

  apply(change: Change): void {
    switch (change.type) {
      case "switch":
      case "rules":
      case "variants":
      case "value":
      case "study":
      case "source":
        this.applyState(change);
        break;
      case "override":
        this.applyOverride(change);
        break;
      case "confirmation":
        this.applyConfirmation(change);
        break;
      case "definition":
        this.applyDefinition(change);
        break;
      default:
        if (change.type === "environment") this.applyEnvironmentValues(change);
        put(
          this.writable<string, unknown>(this.snapshot, CATALOGUE_FIELD[change.type]),
          change.key,
          change.to,
        );
    }
  }

  private applyState(change: StateChange): void {
    const values = this.writableValues(change.environment);
    const state = values?.states.get(change.flag);
    if (!values || !state) return;
    // One revision raises a version once, however many of the state's fields it changes.
    const version = this.owned.has(state) ? state.version : state.version + 1;
    const next = this.own({ ...state, [STATE_FIELD[change.type]]: change.to, ...this.stamped(version) });
    this.writable(values, "states").set(change.flag, next);
  }

  private applyOverride({ environment, flag, workspace, to }: ChangeOf<"override">): void {
    const values = this.writableValues(environment);
    if (!values) return;
    const byFlag = this.writable<string, Map<string, boolean>>(values, "overrides");
    const known = byFlag.get(flag);
    const byWorkspace = known && this.owned.has(known) ? known : this.own(new Map(known));
    put(byWorkspace, workspace, to);
    put(byFlag, flag, byWorkspace.size > 0 ? byWorkspace : null);
  }

  private applyConfirmation({ environment, key, to }: ChangeOf<"confirmation">): void {
    const values = this.writableValues(environment);
    if (!values) return;
    const known = values.confirmedEnvVars as Set<string>;
    const names = this.owned.has(known) ? known : this.own(new Set(known));
    if (to) names.add(key);
    else names.delete(key);
    values.confirmedEnvVars = names;
  }

  private applyDefinition({ flag: key, to }: DefinitionChange): void {
    const { at } = this.stamp;
    const known = this.snapshot.flags.get(key);
    const flag = to && { ...definitionOf(to), createdAt: known?.createdAt ?? at, updatedAt: at };
    put(this.writable(this.snapshot, "flags"), key, flag);
    if (known && flag) return;
    for (const environment of this.snapshot.values.keys()) {
      const values = this.writableValues(environment);
      if (!values) continue;
      put(this.writable(values, "states"), key, flag && this.initialState(flag));
      if (!flag) this.writable(values, "overrides").delete(key);
    }
  }

  private applyEnvironmentValues({ key, to }: ChangeOf<"environment">): void {
    if (to && this.snapshot.environments.has(key)) return;
    const flags = to ? [...this.snapshot.flags.values()] : [];
    const states = new Map(flags.map((flag) => [flag.key, this.initialState(flag)]));
    const values = to && { states, overrides: new Map(), confirmedEnvVars: new Set() };
    put(this.writable(this.snapshot, "values"), key, values);
  }

  private initialState(flag: FlagDefinition): FlagState {
    // Not a spread, which is many times slower, and an import makes one for each flag and environment.
    return this.own(Object.assign(initialValues(flag, this.stamp.hosted), this.stamped(1)));
  }

  private stamped(version: number): Pick<FlagState, "version" | "updatedAt" | "updatedBy"> {
    return { version, updatedAt: this.stamp.at, updatedBy: this.stamp.actor };
  }

  private writableValues(environment: string): EnvironmentValues | undefined {
    const values = this.snapshot.values.get(environment);
    if (!values || this.owned.has(values)) return values;
    const copy = this.own({ ...values });
    this.writable(this.snapshot, "values").set(environment, copy);
    return copy;
  }

  private writable<Key = string, Value = unknown>(
    holder: Snapshot | EnvironmentValues,
    field: keyof Snapshot | keyof EnvironmentValues,
  ): Map<Key, Value> {
    const map: Map<Key, Value> = Reflect.get(holder, field);
    if (this.owned.has(map)) return map;
    const copy = this.own(new Map(map));
    Reflect.set(holder, field, copy);
    return copy;
  }

  private own<T extends object>(value: T): T {
    this.owned.add(value);
    return value;
  }
}

function put<Key, Value>(map: Map<Key, Value>, key: Key, value: Value | null): void {
  if (value === null) map.delete(key);
  else map.set(key, value);
}

/** How a replica, a browser or an SDK follows a save without loading everything again. */
export function applyRevision(snapshot: Snapshot, revision: Revision): Snapshot {
  const copy = new WorkingCopy(snapshot, revision);
  for (const change of revision.changes) copy.apply(change);
  return { ...copy.snapshot, revision: revision.revision };
}
