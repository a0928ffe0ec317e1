import type { PgTable } from "drizzle-orm/pg-core";
import { deleteRows, insertRows } from "@/db/bulk";
import { toJsonText } from "@/db/columns";
import type { Queryable } from "@/db/connection";
import { categories, environments, flags, packs, segments, workspaces } from "@/db/schema/catalogue";
import { history } from "@/db/schema/history";
import { confirmedEnvVars, flagStates, overrides } from "@/db/schema/states";
import {
  type CatalogueChange,
  type Change,
  changesOfType,
  isStateChange,
  type Revision,
} from "@/lib/engine/model/changes";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { toHistoryRow } from "../history/history-rows";

const CATALOGUE: [type: CatalogueChange["type"] | "definition", table: PgTable, key: string][] = [
  ["environment", environments, "name"],
  ["workspace", workspaces, "name"],
  ["category", categories, "name"],
  ["segment", segments, "id"],
  ["definition", flags, "key"],
  ["pack", packs, "key"],
];

/** Brings the tables from the snapshot before `revision` to `next`, the one after it. */
export async function writeChanges(tx: Queryable, revision: Revision, next: Snapshot): Promise<void> {
  const { changes } = revision;
  await insertRows(
    tx,
    history,
    changes.map((change) => toHistoryRow(revision.revision, change)),
  );
  for (const [type, table, key] of CATALOGUE) {
    const ofType = changesOfType(changes, type);
    const kept = ofType.flatMap((change): object => {
      if (change.type === "environment") return change.to ? { ownersApprove: false, ...change.to } : [];
      if (change.type !== "definition") return change.to ?? [];
      const flag = next.flags.get(change.flag);
      return flag ? toFlagRow(flag) : [];
    });
    const deleted = ofType.flatMap((change) => (change.to ? [] : (change.from ?? [])));
    await insertRows<PgTable>(tx, table, kept as Record<string, unknown>[], [key]);
    await deleteRows<PgTable>(tx, table, deleted as object[] as Record<string, unknown>[], [key]);
  }
  await insertRows(tx, flagStates, touchedStates(changes, next), ["flag", "environment"]);
  await writeOverrides(tx, changes);
  await writeConfirmations(tx, changes);
}

function toFlagRow({ serverOnly = false, type, fallback, schema, ...flag }: Flag): object {
  return {
    ...flag,
    serverOnly,
    owner: flag.owner ?? null,
    expiresAt: flag.expiresAt ?? null,
    type: type ?? null,
    fallback: toJsonText(fallback),
    schema: toJsonText(schema),
  };
}

function touchedStates(changes: readonly Change[], next: Snapshot): Record<string, unknown>[] {
  const rows = new Map<string, Record<string, unknown>>();
  const touch = (flag: string, environment: string): void => {
    const state = stateOf(next, flag, environment);
    rows.set(`${environment}/${flag}`, {
      flag,
      environment,
      ...state,
      value: toJsonText(state.value),
      study: state.study ?? null,
    });
  };
  for (const change of changes) {
    if (isStateChange(change)) touch(change.flag, change.environment);
    else if (change.type === "definition" && !change.from)
      for (const name of next.values.keys()) touch(change.flag, name);
    else if (change.type === "environment" && !change.from)
      for (const key of next.flags.keys()) touch(key, change.key);
  }
  return [...rows.values()];
}

async function writeOverrides(tx: Queryable, changes: readonly Change[]): Promise<void> {
  const rows = changesOfType(changes, "override").map(({ flag, environment, workspace, to }) => ({
    flag,
    environment,
    workspace,
    enabled: to,
  }));
  const key = ["flag", "environment", "workspace"] as const;
  await insertRows(
    tx,
    overrides,
    rows.filter((row) => row.enabled !== null),
    [...key],
  );
  await deleteRows(
    tx,
    overrides,
    rows.filter((row) => row.enabled === null),
    [...key],
  );
}

async function writeConfirmations(tx: Queryable, changes: readonly Change[]): Promise<void> {
  const rows = (confirmed: boolean): { environment: string; name: string }[] =>
    changesOfType(changes, "confirmation")
      .filter((change) => change.to === confirmed)
      .map(({ environment, key }) => ({ environment, name: key }));
  await insertRows(tx, confirmedEnvVars, rows(true));
  await deleteRows(tx, confirmedEnvVars, rows(false), ["environment", "name"]);
}
