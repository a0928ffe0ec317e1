import { sql } from "drizzle-orm";
import type { Logger } from "pino";
import { fromJsonText } from "@/db/columns";
import type { Queryable } from "@/db/connection";
import { rowsOf } from "@/db/rows-of";
import { categories, environments, flags, packs, segments, workspaces } from "@/db/schema/catalogue";
import { confirmedEnvVars, flagStates, overrides } from "@/db/schema/states";
import { definitionOf } from "@/lib/engine/model/definition";
import {
  type Report,
  readableDefinition,
  readablePack,
  readableSegment,
  readableState,
  readableStudy,
} from "@/lib/engine/model/schema/stored";
import { fittingDefinition, fittingState } from "@/lib/engine/model/schema/stored-values";
import type { Flag, FlagState, Snapshot } from "@/lib/engine/model/types";
import type { Json, JsonSchema } from "@/lib/engine/model/values";
import { slices } from "@/lib/system/slices";
import { schemaChecker } from "../values/schema-checker";

export type StoredData = Omit<Snapshot, "revision" | "environment" | "hosted" | "serverEnvVars">;

const checker = schemaChecker();

interface Values {
  states: Map<string, FlagState>;
  overrides: Map<string, Map<string, boolean>>;
  confirmedEnvVars: Set<string>;
}

/** `db` must give one consistent view: a repeatable-read transaction, or one that holds the write lock. */
export async function loadSnapshot(db: Queryable, log?: Logger): Promise<StoredData> {
  const pause = slices();
  async function index<Row, Item>(
    rows: Promise<Iterable<Row>>,
    entryOf: (row: Row) => [string, Item],
  ): Promise<Map<string, Item>> {
    const items = new Map<string, Item>();
    for (const row of await rows) {
      items.set(...entryOf(row));
      await pause();
    }
    return items;
  }
  const catalogue = {
    flags: await index(rowsOf(db, flags, sql`order by ${flags.sequence}`), (row) => [
      row.key,
      toFlag(row, reportOf(log, "flag", row.key)),
    ]),
    packs: await index(
      rowsOf(db, packs, sql`order by ${packs.sequence}`),
      ({ sequence: _sequence, ...pack }) => [pack.key, readablePack(pack, reportOf(log, "pack", pack.key))],
    ),
    segments: await index(rowsOf(db, segments), (row) => [
      String(row.id),
      readableSegment(row, reportOf(log, "segment", row.name)),
    ]),
    categories: await index(rowsOf(db, categories), (row) => [row.name, row]),
    workspaces: await index(rowsOf(db, workspaces), (row) => [row.name, row]),
    environments: await index(
      rowsOf(db, environments, sql`order by ${environments.position}`),
      ({ ownersApprove, ...row }) => [
        row.name,
        { ...row, ...(ownersApprove && row.protected && { ownersApprove }) },
      ],
    ),
  };
  return { ...catalogue, values: await loadValues(db, catalogue, log) };
}

function reportOf(log: Logger | undefined, kind: string, name: string, environment?: string): Report {
  return (problem) =>
    log?.error(
      { [kind]: name, environment },
      `The ${kind} '${name}'${environment ? ` in ${environment}` : ""}: ${problem}.`,
    );
}

function toFlag(row: typeof flags.$inferSelect, report: Report): Flag {
  const stored = {
    ...row,
    owner: row.owner ?? undefined,
    expiresAt: row.expiresAt ?? undefined,
    type: row.type ?? undefined,
    fallback: fromJsonText<Json>(row.fallback),
    schema: fromJsonText<JsonSchema>(row.schema),
  };
  return {
    ...definitionOf(fittingDefinition(readableDefinition(stored, report), checker, report)),
    createdAt: row.createdAt.toISOString(),
    updatedAt: row.updatedAt.toISOString(),
  };
}

async function loadValues(
  db: Queryable,
  catalogue: Pick<Snapshot, "flags" | "environments">,
  log?: Logger,
): Promise<Map<string, Values>> {
  const values = new Map<string, Values>(
    [...catalogue.environments.keys()].map((name) => [
      name,
      { states: new Map(), overrides: new Map(), confirmedEnvVars: new Set() },
    ]),
  );
  const pause = slices();
  for (const { flag, environment, updatedAt, value, study, ...state } of await rowsOf(db, flagStates)) {
    const report = reportOf(log, "flag", flag, environment);
    const definition = catalogue.flags.get(flag);
    const read = {
      ...readableState(state, report),
      ...(value !== null && { value: fromJsonText<Json>(value) }),
      ...(study !== null && { study: readableStudy(study, report) }),
      updatedAt: updatedAt.toISOString(),
    };
    if (definition)
      values.get(environment)?.states.set(flag, fittingState(definition, read, checker, report));
    await pause();
  }
  for (const { flag, environment, workspace, enabled } of await rowsOf(db, overrides)) {
    const byFlag = values.get(environment)?.overrides;
    byFlag?.set(flag, (byFlag.get(flag) ?? new Map()).set(workspace, enabled));
    await pause();
  }
  for (const { environment, name } of await db.select().from(confirmedEnvVars))
    values.get(environment)?.confirmedEnvVars.add(name);
  return values;
}
